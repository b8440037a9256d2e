; An equation with a lambda, a map or a range is a quantified assertion, so losing it loses an axiom.
; jSMTLIB cannot read this.
(declare-fun P (Int) Bool)(declare-fun Q ((Array Int Int)) Bool)(declare-const a (Array Int Bool))(declare-const b (Array Int Bool))
(push 1)
(assert (and (= (lambda ((x Int)) (P x)) ((as const (Array Int Bool)) true)) (Q (lambda ((x Int)) 0))))
; expect: error a lambda is supported only
(get-cover (exists ((e Int)) (not (P e))))
; expect: error an assertion was refused
(pop 1)
(push 1)
(assert (and (= ((_ map not) a) b) (= (str.len "") 0)))
; expect: error str.len is not supported
(get-cover (exists ((e Int)) (= (select a e) (select b e))))
; expect: error an assertion was refused
(pop 1)
(assert (and (eqrange a b 0 9) (= (str.len "") 0)))
; expect: error str.len is not supported
(get-cover (distinct (select a 1) (select b 1)))
; expect: error an assertion was refused
