; A cover that a general axiom changes is an error (or exact, here false), also when the axiom is about a selector on another constructor.
(declare-datatype E ((left (l Int)) (right (r Int))))
(assert (forall ((x Int)) (= (l (right x)) 0)))
(get-cover (exists ((e Int)) (= (l (right e)) 1)))
; expect: error there may be no cover under the axiom
