; a = b = 2 refutes the quantifier.
(declare-const y Int)(declare-const z Int)
(assert (forall ((a Int) (b Int)) (not (and (or (< b a) (distinct a y z)) (<= a b)))))
(assert (and (= y 0) (= z 1)))
(check-sat)
; expect: unsat
