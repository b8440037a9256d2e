; jSMTLIB cannot read this.
(set-option :produce-models true)(declare-datatype L ((nil) (cons (hd Int) (tl L))))(declare-const l L)
; A model defines a selector just where the verdict rests on its value outside its constructor.
(push)(assert (= (hd nil) 4))(assert (= l (cons 1 nil)))(assert (= (hd l) 1))(check-sat)(get-model)(pop)
; expect: sat
; expect: ((define-fun l () L (cons 1 nil)) (define-fun hd ((x!0 L)) Int (ite ((_ is cons) x!0) (hd x!0) 4)))
(push)(assert (=> ((_ is cons) l) (= (hd l) 1)))(assert (= l nil))(check-sat)(get-model)(pop)
; expect: sat
; expect: ((define-fun l () L nil))
; After unknown, values are those of the last candidate, or else the defaults.
(declare-const c Int)(declare-fun f (Int) Int)(assert (= c 3))
(push)(assert (forall ((x Int)) (> (f (+ x 1)) (f x))))(set-option :reproducible-resource-limit 20000)(check-sat)(get-value (c))(pop)
; expect: unknown
; expect: ((c 3))
(push)(assert (or (< (f 1) c) (< (f 2) c)))(set-option :reproducible-resource-limit 1)(check-sat)(get-value (c l))(pop)
; expect: unknown
; expect: ((c 0) (l nil))
