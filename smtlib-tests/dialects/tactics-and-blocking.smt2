(declare-sort U 0)(declare-fun P (U) Bool)(declare-const a U)(declare-const b U)(declare-const lo Int)(declare-const hi Int)
(push)(assert (exists ((mid Int)) (< lo mid hi)))(apply (then qe simplify))
; expect: (goals (goal (<= (+ lo 2) hi) :precision precise :depth 1))
(apply simplify)
; expect: (goals (goal (exists ((mid Int)) (< lo mid hi)) :precision precise :depth 1))
(apply tseitin-cnf)(check-sat-using (then qe2 smt))(pop)
; expect: error the tactic tseitin-cnf is not supported
; expect: sat
; An axiom is part of the goal.
(push)(assert (forall ((u U)) (P u)))(apply simplify)(apply qe)(pop)
; expect: (goals (goal (forall ((u U)) (P u)) :precision precise :depth 1))
; expect: error only quantifiers over
; A bound name captures nothing.
(define-const low Int lo)(simplify (forall ((lo Int)) (< lo low)))
; expect: (forall ((lo!1 Int)) (< lo!1 lo))
; Each disjunct fits the assertions.
(push)(assert (< hi 0))(get-qe-disjunct (exists ((k Int)) (or (< 0 k hi) (< lo k 0))))
; expect: (<= lo (- 2))
(assert (< (- 2) lo))(get-qe-disjunct (exists ((k Int)) (or (< 0 k hi) (< lo k 0))))(pop)
; expect: false
(get-qe-disjunct (exists ((u U)) (P u)))
; expect: error only quantifiers over
; Blocking goes through all the solutions.
(push)(assert (< 6 lo 9))(check-sat)(block-model-values (lo))(check-sat)(block-model-values (lo))(check-sat)(pop)
; expect: sat
; expect: sat
; expect: unsat
(push)(check-sat)(block-model-values (a b))(check-sat)(block-model-values (a b))(check-sat)(pop)
; expect: sat
; expect: sat
; expect: unsat
(push)(assert (xor (P a) (P b)))(check-sat)(block-model :literals)(check-sat)(block-model :literals)(check-sat)(pop)
; expect: sat
; expect: sat
; expect: unsat
(block-model :values)(check-sat)
; expect: error this needs a check that answered sat
; expect: sat
; JKind sets these and reads no reply.
(set-option :smt.core.minimize true)(set-option :sat.core.minimize true)
; Labels name the branch that was taken and the claim that failed.
(declare-const left Bool)(declare-const right Bool)(assert (< lo 0))(assert (not (and (=> (! left :lblpos L) (! (< lo 5) :lblneg A)) (=> (! right :lblpos R) (! (< 5 lo) :lblneg B)))))
(check-sat)(labels)
; expect: sat
; expect: (labels R B)
