; A variable that cases define stays where putting in its value would move another under a function.
(declare-const i Int)(declare-const p Bool)(declare-fun P (Int) Bool)
(assert (forall ((x Int) (y Int)) (=> (ite p (= x (+ y 2)) (= x (+ y 1))) (P x))))
(assert (not (P i)))
(check-sat)
; expect: unsat
