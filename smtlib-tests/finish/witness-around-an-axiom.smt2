; At most one row has P. If that is c, no other can be added, so this must not give holds.
(declare-sort U 0)(declare-const e U)(declare-fun P (U) Bool)
(declare-const c U)(define-const .c U (! c :global true))
(declare-const done Bool)(define-const .done Bool (! done :next done.next))
(define-const init Bool (! (not done) :init true))
(define-const pick Bool (! (and (P e) (distinct e c) done.next) :action pick))
(assert (exists ((j U)) (forall ((x U)) (=> (P x) (= x j)))))
(check-finish done)
; expect: unknown
(get-finishing-states done)
; expect: error a quantifier around the axiom
