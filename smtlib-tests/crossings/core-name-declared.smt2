; cvc5 takes a constructor named like a Core operator. We refuse it, so the assertion about it is lost, and `sat` would be wrong.
(declare-datatype Gate ((or) (nand)))
; expect: error belongs to the Core theory
(assert (exists ((g Gate)) (distinct g g)))
; expect: error Gate
(check-sat)
; expect: unknown
