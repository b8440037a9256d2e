; A value of a sort -> is applied with or without @, to one argument after the other.
; jSMTLIB cannot read this.
(declare-const f (-> Int (-> Int Int)))
(assert (or (distinct (@ f 1 2) (f 1 2)) (distinct (@ (@ f 1) 2) (let ((g (f 1))) (g 2)))))
(check-sat)
; expect: unsat
