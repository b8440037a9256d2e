; Example 1 of the paper: a cover can be a disjunction, even though the formula is one literal.
(declare-sort U 0)
(declare-const y1 U)(declare-const y2 U)(declare-const z1 U)(declare-const z2 U)
(declare-fun f (U U) U)
(get-cover (exists ((e U)) (not (= (f (f e y1) y2) (f (f e z1) z2)))))
; expect: (or (not (= y1 z1)) (not (= y2 z2)))
