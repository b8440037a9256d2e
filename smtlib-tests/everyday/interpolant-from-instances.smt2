; Under an order there is no cover, but the instances that refute the parts give an interpolant.
(set-option :produce-interpolants true)
(declare-sort U 0)(declare-fun R (U U) Bool)(declare-const a U)(declare-const b U)(declare-const s U)(declare-const t U)
(assert (forall ((x U) (y U) (z U)) (=> (and (R x y) (R y z)) (R x z))))
(assert (! (and (R a t) (R t b)) :named A))
(assert (! (and (R b s) (not (R a s))) :named B))
(check-sat)
; expect: unsat
(get-interpolants A B)
; expect: error (set-option :interpolant-strength any) needs no cover
(set-option :interpolant-strength any)
(get-interpolants A B)
; expect: ((R a b))
