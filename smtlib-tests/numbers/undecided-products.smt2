; What no lemma decides stays as it is in an answer, and a climb without an end is given up.
(declare-const x Real)(declare-const n Int)
(simplify (and (= (* x x) 2.0) (< 0.0 x)))
; expect: (and (= (* x x) 2.0) (< 0.0 x))
(maximize (* n n))
(check-sat)
; expect: unknown
