; A variable gets its name only by being equal to another that has one, whichever of the two is the greater.
(declare-sort U 0)
(declare-const a U)(declare-const b U)(declare-const c U)(declare-const d U)(declare-const y U)
(declare-fun h (U U) U)(declare-fun k (U U) U)(declare-fun P (U) Bool)
(get-cover (exists ((e U)) (and (P (h e a)) (= (h e b) (k e c)) (= (k e d) y))))
; expect: (=> (and (= a b) (= c d)) (P y))
(get-cover (exists ((e U)) (and (= (h e b) (k e c)) (P (h e a)) (= (k e d) y))))
; expect: (=> (and (= a b) (= c d)) (P y))
