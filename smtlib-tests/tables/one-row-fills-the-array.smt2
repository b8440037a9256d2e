; The searches over arrays cannot decide this, which must not stop those over tables.
; jSMTLIB cannot read this.
(declare-sort S 0)
(declare-const a (Array S Int))(define-const .a (Array S Int) (! a :next a.next))
(declare-const k S)
(define-const init Bool (! (= a ((as const (Array S Int)) 0)) :init true))
(define-const step Bool (! (= a.next (store a k 1)) :trans true))
(define-const not-full Bool (! (distinct a ((as const (Array S Int)) 1)) :invar-property 0))
(check-safety)
; expect: unsafe
