; An enumeration that is declared globally keeps its axiom after a pop.
(set-option :global-declarations true)
(set-option :produce-models true)
(push 1)
(declare-datatypes ((Colour 0)) (((red) (green))))
(declare-const x Colour)(declare-const y Colour)(declare-const z Colour)
(check-sat)
; expect: sat
(pop 1)
(check-sat-assuming ((distinct x y z)))
; expect: unsat
(assert (distinct x red))
(check-sat)
; expect: sat
(get-value (x))
; expect: ((x green))
(get-cover :eliminate (red))
; expect: error red cannot be eliminated
(reset-assertions)
(check-sat-assuming ((distinct x y z)))
; expect: unsat
(declare-datatype Box ((box (content Colour))))
(check-sat-assuming ((distinct (box x) (box y)) (= x y)))
; expect: unsat
