; The first product may come with an instance. Small values are then tried too.
(declare-sort U 0)(declare-fun w (U) Real)(declare-fun v (U) Real)
(assert (forall ((e U)) (and (> (v e) 1.0) (= (* (w e) (w e) (v e)) 7.0) (distinct (v e) 7.0))))
(check-sat)
; expect: sat
(get-qe (forall ((z Real)) (exists ((y Real)) (> (* z z) 1.0))))
; expect: error the nonlinear term (* z z)
