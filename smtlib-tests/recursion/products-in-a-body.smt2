; The products of a body get the same search, and the same counted effort, as any others.
(set-option :produce-models true)
(declare-const x Int)
(define-fun-rec power ((n Int) (b Int)) Int (ite (<= n 0) b (power (- n 1) (* b b))))
(assert (= (power 2 x) 81))
(assert (> x 0))
(check-sat)
; expect: sat
(get-value (x))
; expect: ((x 3))
; No time limit could stop one of these multiplications.
(get-value ((power 100 x)))
; expect: error a factor of a product has more than
(assert (= (power 100 2) x))
(check-sat)
; expect: unknown
