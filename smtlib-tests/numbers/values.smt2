; Values are spelt as in the standard, and what is not linear is lost.
(set-option :produce-models true)
(declare-const x Int)
(declare-const r Real)
(assert (and (= (* 3 r) (- 1)) (= (div x (- 2)) 4) ((_ divisible 7) x)))
(check-sat)
; expect: sat
(get-value (r x (mod x 3) (to_int r) (abs x) (* 18446744073709551616 x)))
; expect: ((r (/ (- 1) 3)) (x (- 7)) ((mod x 3) 2) ((to_int r) (- 1)) ((abs x) 7) ((* 18446744073709551616 x) (- 129127208515966861312)))
(push 1)
(assert (= (* x x) 2))
(check-sat)
; expect: unsat
(pop 1)
(check-sat)
; expect: sat
