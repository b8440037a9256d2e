; A quotient bounds a number even if that depends on the eliminated one through a term of another sort.
(declare-sort U 0)(declare-fun row (Int) U)(declare-fun price (U) Int)(declare-fun f (Int) Int)
(declare-const x Int)(declare-const y Int)
(get-cover (exists ((i Int)) (and (< x i) (= y (div (price (row i)) 2)) (= 0 (f (price (row i)))))))
; expect: equiv (or (= (f (* 2 y)) 0) (= (f (+ (* 2 y) 1)) 0))
