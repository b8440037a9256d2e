; An equation that is popped no longer defines a constant of an outer level.
(declare-fun P (Int) Bool)(declare-const x Int)
(assert (P x))(check-sat)
; expect: sat
(push 1)(assert (= x 1))(check-sat)(pop 1)
; expect: sat
(assert (< 1 x))(check-sat)
; expect: sat
