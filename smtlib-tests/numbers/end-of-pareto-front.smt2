; The unsat that ends a front refutes nothing.
(set-option :produce-interpolants true)(set-option :produce-unsat-cores true)
(set-option :opt.priority pareto)
(declare-const x Int)(declare-const y Int)
(assert (! (and (<= 0 x) (<= 0 y)) :named A))
(assert (! (<= (+ x y) 1) :named B))
(maximize x)(maximize y)
(check-sat)
; expect: sat
(check-sat)
; expect: sat
(check-sat)
; expect: unsat
(get-unsat-core)
; expect: error only ended the Pareto front
(get-interpolants A B)
; expect: error only ended the Pareto front
