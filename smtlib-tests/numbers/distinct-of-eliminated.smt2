; Any a apart from y and z will do, with b = a.
(declare-const y Int)(declare-const z Int)
(get-cover (exists ((a Int) (b Int)) (and (or (< b a) (distinct a y z)) (<= a b))))
; expect: equiv (distinct y z)
