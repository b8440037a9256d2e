; Whatever y is, any a = b apart from y and z is a witness.
(declare-const z Int)
(assert (= z 1))
(assert (forall ((y Int)) (=> (distinct y z) (exists ((a Int) (b Int)) (and (or (< b a) (distinct a y z)) (<= a b))))))
(check-sat)
; expect: sat
