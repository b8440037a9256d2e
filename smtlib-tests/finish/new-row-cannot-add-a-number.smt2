; If g is false above 5, no new row can have f above 5. The cover of the guard is true, which must not give holds.
; jSMTLIB cannot read this.
(declare-sort U 0)(declare-const e U)(declare-fun f (U) Int)(declare-fun g (Int) Bool)
(declare-const done Bool)(define-const .done Bool (! done :next done.next))
(define-const init Bool (! (not done) :init true))
(define-const pick Bool (! (and (> (f e) 5) done.next) :action pick))
(push 1)
(assert (forall ((x U)) (g (f x))))
(check-finish done)
; expect: unknown
(get-finishing-states done)
; expect: error because of the axiom
(pop 1)
; No new row can have a cell that is true.
(declare-const a (Array U Bool))
(assert (forall ((x U)) (= (select a x) (> (f x) 5))))
(assert (= a ((as const (Array U Bool)) false)))
(check-finish done)
; expect: fails
