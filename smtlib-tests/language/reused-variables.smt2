; After a pop, an equation takes the number that a plain Bool had, and must still reach the congruence closure.
(declare-sort U 0)
(declare-const a U)(declare-const b U)(declare-const c U)(declare-const p Bool)
(push 1)
(assert (or p (= a b)))
(check-sat)
; expect: sat
(pop 1)
(assert (and (= a b) (= b c) (distinct a c)))
(check-sat)
; expect: unsat
