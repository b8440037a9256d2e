; Following a key for ever: one property has no finite invariant, the other fails at once.
(declare-sort Row 0)
(declare-fun parent (Row) Row)(declare-fun Marked (Row) Bool)
(declare-const x Row)(declare-const x.next Row)
(declare-const y Row)(declare-const y.next Row)
(define-fun .x () Row (! x :next x.next))
(define-fun .y () Row (! y :next y.next))
(define-fun init () Bool (! (= x y) :init true))
(define-fun step () Bool (! (and (= x.next (parent x)) (= y.next (parent y))) :trans true))
(define-fun alike () Bool (! (= (Marked x) (Marked y)) :invar-property 0))
(define-fun marked () Bool (! (Marked x) :invar-property 1))
(set-option :reproducible-resource-limit 20000)
(check-safety 0)
; expect: unknown
(get-info :reason-unknown)
; expect: (:reason-unknown "resourceout; backward depth 40 with 83 cubes; the search need not end, because the schema has the cycle parent: Row -> Row")
(check-safety 1)
; expect: unsafe
(get-invariant)
; expect: error needs a check-safety that answered safe
(check-safety 2)
; expect: error there is no property 2
(assert (Marked x))
(check-safety)
; expect: error an assertion mentions the state variable x
