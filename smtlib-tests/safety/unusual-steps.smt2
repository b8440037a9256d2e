; What a system means where a step or a property is written in an unusual way.
(push)
(declare-const x Int)(declare-const y Int)
(define-fun sx () Int (! x :next x.next))(define-fun sy () Int (! y :next y.next))
(define-fun init () Bool (! (= x y 0) :init true))
; Two next values that are equal define neither of them.
(define-fun step () Bool (! (and (= x.next y.next) (= y.next (+ y 1))) :trans true))
(define-fun together () Bool (! (= x y) :invar-property 0))
(define-fun low () Bool (! (< x 3) :invar-property 1))
(check-safety 0)
; expect: safe
(check-safety 1)
; expect: unsafe
; The property that fails is not the first.
(check-safety)
; expect: unsafe
(pop)
; A constant that only an axiom mentions is rigid, and no input.
(declare-sort U 0)(declare-fun P (U) Bool)(declare-const c U)(declare-const v U)
(assert (forall ((u U)) (=> (P u) (= u c))))
(define-fun sv () U (! v :next v.next))
(define-fun init () Bool (! (= v c) :init true))
(define-fun step () Bool (! (= v.next v) :trans true))
(define-fun same () Bool (! (= v c) :invar-property 0))
(check-safety)
; expect: safe
