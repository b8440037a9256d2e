; The built-in + is meant where the script's own does not fit the sorts.
(declare-sort Vector 0)
(declare-fun + (Vector Vector) Vector)
(declare-const n Int)
(assert (< (+ n 1) n))
(check-sat)
; expect: unsat
