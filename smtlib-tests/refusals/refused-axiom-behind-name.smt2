; Under the axiom both answers are false. Written inline, the axiom makes both commands errors.
(declare-sort U 0)(declare-fun f (U) U)(declare-fun P (U) Bool)(declare-const a U)
(define-fun ax () Bool (forall ((x U)) (P (f x))))
(assert ax)
(get-cover (exists ((e U)) (and (= a (f e)) (not (P a)))))
; expect: error there may be no cover under the axiom (forall ((x U)) (P (f x)))
(get-completion-qe (exists ((e U)) (not (P (f e)))))
; expect: error there may be no cover under the axiom (forall ((x U)) (P (f x)))
