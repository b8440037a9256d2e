; Under the axiom both answers are false. Written inline, the axiom makes both commands errors.
(declare-sort U 0)(declare-fun f (U) U)(declare-fun P (U) Bool)(declare-const a U)
(define-fun ax () Bool (forall ((x U)) (P (f x))))
(assert ax)
; expect: error the axioms would be cyclic (f: U -> U), so their instantiation would
(get-cover (exists ((e U)) (and (= a (f e)) (not (P a)))))
; expect: error an assertion was refused (line 4), so the answer would not be
(get-completion-qe (exists ((e U)) (not (P (f e)))))
; expect: error an assertion was refused (line 4), so the answer would not be
