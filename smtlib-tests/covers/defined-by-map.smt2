; jSMTLIB cannot read this.
; An array that an equation with a lambda defines is eliminated by that equation.
(declare-const a (Array Int Bool))(declare-const b (Array Int Bool))(declare-const x Int)
(get-cover (exists ((c (Array Int Bool))) (and (not (select c x)) (= c ((_ map or) a b)))))
; expect: (and (not (select a x)) (not (select b x)))
