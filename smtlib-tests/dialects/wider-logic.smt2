; A logic that we lack weakens nothing until the script uses it.
(set-logic QF_BV)
; expect: unsupported
(declare-const p Bool)
(assert p)
(check-sat)
; expect: sat
(assert (bvult #x1 #x0))
; expect: error bvult is not supported: the only theories are uninterpreted functions,
(check-sat)
; expect: unknown
