; A refused datatype loses its own names, and not those of the sorts of its fields.
; jSMTLIB cannot read this.
(declare-datatype O ((none) (some (cells (Array Int Int)) (cells (Array Int Int)))))
; expect: error cells
(declare-const a (Array Int Int))
(assert (distinct (select a 0) (select a 0)))
(check-sat)
; expect: unsat
