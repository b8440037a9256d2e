; Property 1 is false and is refused, so "safe" for all properties is wrong.
(declare-const x Bool)(declare-const x.next Bool)
(define-fun .x () Bool (! x :next x.next))
(define-fun .i () Bool (! x :init true))
(define-fun .t () Bool (! (= x.next x) :trans true))
(define-fun .p0 () Bool (! x :invar-property 0))
(define-fun .p1 () Bool (! (str.< "b" "a") :invar-property 1))
; expect: error str.< is not supported: the only theories are uninterpreted functions,
(check-safety)
; expect: unknown
