; The asserted axiom binds one function, on formulas old and new, until its level is popped.
(declare-sort U 0)
(declare-const a U)(declare-const b U)(declare-const c U)(declare-const d U)
(declare-const p Bool)(declare-const q Bool)
(declare-fun f (U) U)(declare-fun g (U) U)(declare-fun h (U U) U)
(declare-fun P (U) Bool)(declare-fun R (U U) Bool)
(declare-const undef U)
(assert (and (= (f a) undef) (distinct a undef)))
(check-sat)
; expect: sat
(push 1)
(assert (forall ((x U)) (! (= (= undef (f x)) (= x undef)) :pattern ((f x)))))
(check-sat)
; expect: unsat
(get-cover :eliminate (undef))
; expect: error undef cannot be eliminated
(pop 1)
(check-sat)
; expect: sat
; Two axioms for one function have a consequence even where it is never applied.
(assert (forall ((x U)) (= (= x a) (= (g x) c))))
(assert (forall ((x U)) (= (= x b) (= (g x) d))))
(check-sat-assuming ((= a b) (distinct c d)))
; expect: unsat
