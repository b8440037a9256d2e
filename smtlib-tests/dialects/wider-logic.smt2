; A logic that we lack weakens nothing until the script uses it.
(set-logic QF_S)
; expect: unsupported
(declare-const p Bool)
(assert p)
(check-sat)
; expect: sat
(assert (str.< "b" "a"))
; expect: error str.< is not supported: the only theories are uninterpreted functions,
(check-sat)
; expect: unknown
