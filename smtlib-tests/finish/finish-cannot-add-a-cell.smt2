; Every cell is 0 for ever, so no run finishes. The cover of the guard is true, which must not give holds.
; jSMTLIB cannot read this.
(declare-const a (Array Int Int))(define-const .a (Array Int Int) (! a :next a.next))
(declare-const done Bool)(define-const .done Bool (! done :next done.next))
(declare-const k Int)
(define-const init Bool (! (and (not done) (= a ((as const (Array Int Int)) 0))) :init true))
(define-const step Bool (! (and (= (select a k) 1) (= a.next a) done.next) :trans true))
(check-finish done)
; expect: fails
