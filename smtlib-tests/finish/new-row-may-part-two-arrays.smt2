; Two arrays that are equal now may differ at a new row, so this must not give fails.
(declare-sort U 0)
(declare-const p (Array U Bool))(define-const .p (Array U Bool) (! p :global true))
(declare-const q (Array U Bool))(define-const .q (Array U Bool) (! q :global true))
(declare-const done Bool)(define-const .done Bool (! done :next done.next))
(define-const init Bool (! (not done) :init true))
(define-const differ Bool (! (and (distinct p q) done.next) :action differ))
(check-finish done)
; expect: unknown
