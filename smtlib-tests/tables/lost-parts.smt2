; A verdict is given only if the part that failed could not change it.
; jSMTLIB cannot read this.
(declare-const x Int)(define-const .x Int (! x :next x.next))
(declare-const y Int)(define-const .y Int (! y :next y.next))
(define-const init Bool (! (= x y 0) :init true))
(define-const still Bool (! (= x 0) :invar-property 0))
(define-const idle Bool (! (= y 0) :invar-property 1))
(push)
(define-const lost Bool (! (= x.next oops) :action lost))
; expect: error unknown symbol oops
(check-safety 0)
; expect: unknown
(define-const up Bool (! (= x.next (+ x 1)) :action up))
(check-safety 0)
; expect: unsafe
(check-safety 1)
; expect: unknown
(check-invariant idle)
; expect: unknown
(pop)
(define-const up Bool (! (= x.next (+ x 1)) :action up))
(check-safety 1)
; expect: safe
(push)
; A next form that is written changes, even where simplification drops it.
(define-const any Bool (! (= y.next y.next) :action any))
(check-safety 1)
; expect: unsafe
(pop)
(define-const common Bool (! (< y.next oops) :trans true))
; expect: error unknown symbol oops
(check-safety 1)
; expect: unknown
