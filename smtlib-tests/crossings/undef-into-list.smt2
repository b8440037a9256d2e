; A model can be printed under an undef axiom whose function gives a list.
(set-option :produce-models true)
(declare-sort U 0)
(declare-const c U)
(declare-datatype Items ((nil) (cons (head Int) (tail Items))))
(declare-fun f (U) Items)
(assert (forall ((x U)) (= (= x c) (= (f x) nil))))
(check-sat)
; expect: sat
(get-model)
; expect: ((define-fun c () U (as @U_1 U)) (define-fun f ((x!0 U)) Items (ite (= x!0 (as @U_1 U)) nil (cons 0 nil))))
