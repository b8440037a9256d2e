; The mutex program over an array is correct; its invariant needs a universal quantifier.
; jSMTLIB cannot read this.
(set-logic HORN)
(declare-fun inv ((Array Int Int) Bool) Bool)
(assert (inv ((as const (Array Int Int)) 0) false))
(assert (forall ((pc (Array Int Int)) (l Bool) (p Int)) (=> (and (inv pc l) (= (select pc p) 0)) (inv (store pc p 1) l))))
(assert (forall ((pc (Array Int Int)) (l Bool) (p Int)) (=> (and (inv pc l) (= (select pc p) 1) (not l)) (inv (store pc p 2) true))))
(assert (forall ((pc (Array Int Int)) (l Bool) (p Int)) (=> (and (inv pc l) (= (select pc p) 2)) (inv (store pc p 0) false))))
(assert (forall ((pc (Array Int Int)) (l Bool) (p Int) (q Int)) (=> (and (inv pc l) (distinct p q) (= (select pc p) 2) (= (select pc q) 2)) false)))
(check-sat)
; expect: sat
