; Axioms reach the witness of an empty sort, appear in cores, and are refused when cyclic.
(set-option :produce-unsat-cores true)
(declare-sort U 0)
(declare-const a U)(declare-const b U)(declare-const c U)(declare-const d U)
(declare-const p Bool)(declare-const q Bool)
(declare-fun f (U) U)(declare-fun g (U) U)(declare-fun h (U U) U)
(declare-fun P (U) Bool)(declare-fun R (U U) Bool)
(declare-sort V 0)(declare-const v V)(declare-fun k (U) V)
(push 1)
(assert (! (forall ((x U)) (P x)) :named all))
(assert (! (forall ((x V)) (= x v)) :named idle))
(assert (! (not (exists ((x U)) (P x))) :named none))
(check-sat)
; expect: unsat
(get-unsat-core)
; expect: (all none)
(pop 1)
(push 1)
(assert (forall ((x U) (n Int)) (=> (P x) (< 0 (int.pow2 n)))))
; expect: error not supported
(check-sat)
; expect: unknown
(get-info :reason-unknown)
; expect: (:reason-unknown incomplete)
(get-cover (P a))
; expect: error would not be exact
(check-sat-assuming (p (not p)))
; expect: unsat
(pop 1)
(push 1)
(assert (forall ((x U) (y U)) (R x y)))
(check-sat-assuming ((not (R a b))))
; expect: unsat
(pop 1)
; An undef axiom into a sort with one element leaves only one element in its own sort.
(assert (forall ((x V)) (= x v)))
(assert (forall ((x U)) (= (= x a) (= (k x) v))))
(check-sat-assuming ((distinct b c)))
; expect: unsat
(get-cover (exists ((e U)) (P e)))
; expect: (P a)
