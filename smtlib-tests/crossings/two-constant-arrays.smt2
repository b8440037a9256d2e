; Arrays that one store joins agree at every other index, even when stores join them to two different constant arrays.
; jSMTLIB cannot read this.
(declare-const x (Array Bool Int))
(declare-const y (Array Bool Int))
(assert (= (store x true 1) ((as const (Array Bool Int)) 1)))
(assert (= (store y true 2) ((as const (Array Bool Int)) 2)))
(assert (= y (store x false 2)))
(assert (not (= (store x false 0) (store y false 0))))
(check-sat)
; expect: unsat
