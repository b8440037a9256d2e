; The calls that instances bring are unfolded too.
(declare-sort U 0)(declare-const a U)(declare-const c U)(declare-fun g (U) U)
(define-fun-rec f ((x U) (n Int)) U (ite (<= n 0) c (f x (- n 1))))
(assert (distinct a c))
(push 1)
(assert (forall ((x U)) (= (= x c) (= (f x 2) c))))
(check-sat)
; expect: unsat
(pop 1)
(assert (forall ((x U)) (= (g x) (f x 1))))
(check-sat)
; expect: sat
(assert (= (g c) a))
(check-sat)
; expect: unsat
