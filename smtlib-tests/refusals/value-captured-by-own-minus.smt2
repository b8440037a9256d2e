; The value (- 1) would call the script's own -, so it cannot be printed.
(set-option :produce-models true)
(declare-fun - (Int) Int)
(declare-const n Int)
(assert (and (= (+ n 1) 0) (= (- 1) 7)))
(check-sat)
; expect: sat
(get-value (n))
; expect: error the script has declared that name itself
