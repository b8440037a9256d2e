; The check already has a core; only making it smaller runs out.
(set-option :produce-unsat-cores true)
(declare-const p Bool)(declare-const q Bool)
(assert (! (or p q) :named A))(assert (! (not p) :named B))(assert (! (not q) :named C))
(check-sat)
; expect: unsat
(set-option :reproducible-resource-limit 1)
(get-unsat-core)
; expect: (A B C)
