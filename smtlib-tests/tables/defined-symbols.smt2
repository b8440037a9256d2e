; A defined symbol keeps its undef axiom, its place in a trace, and its next form in a property.
; jSMTLIB cannot read this.
(set-option :undef true)
(declare-sort S 0)
(declare-const x Int)(define-const .x Int (! x :next x.next))
(define-const init Bool (! (= x 0) :init true))
(push)
(declare-fun f (S) S)(declare-fun g (S S) S)
(define-const diagonal Bool (! (forall ((s S)) (= (f s) (g s s))) :definition f))
(define-const strict Bool (! (= (f undef) undef) :invar-property 0))
(check-safety)
; expect: safe
(pop)
(push)
(declare-const y Int)(define-const .y Int (! y :next y.next))
(define-const ahead Bool (! (= y (+ x 3)) :definition y))
(define-const low Bool (! (< y 3) :invar-property 0))
(check-safety)
; expect: unsafe
(get-trace)
; expect: ((step 0 (x 0) (y 3)) (database ((define-fun undef () S (as @S_0 S)))))
(pop)
(declare-fun r (S) Bool)(define-fun .r ((s S)) Bool (! (r s) :next r.next))
(define-const empty Bool (! (forall ((s S)) (not (r s))) :definition r))
(define-const never Bool (! (< 0 x x.next) :action never))
(define-const of-steps Bool (! (r.next undef) :invar-property 0))
(check-safety)
; expect: safe
