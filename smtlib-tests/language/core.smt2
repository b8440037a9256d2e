; Chains, associativity, parallel let, and false as a term.
(declare-sort U 0)
(declare-const a U)(declare-const b U)(declare-const c U)(declare-const d U)
(declare-const p Bool)(declare-const q Bool)
(declare-fun f (U) U)(declare-fun g (U) U)(declare-fun h (U U) U)
(declare-fun P (U) Bool)(declare-fun R (U U) Bool)
(check-sat-assuming ((= a b c) (distinct a c)))
; expect: unsat
(check-sat-assuming ((not (=> p q p))))
; expect: unsat
(check-sat-assuming ((xor p p p) (not p)))
; expect: unsat
(check-sat-assuming ((distinct p q (P a))))
; expect: unsat
(check-sat-assuming ((let ((p q) (q p)) (and p (not q))) p))
; expect: unsat
(check-sat-assuming ((or (and (as p Bool))) (=> q false)))
; expect: sat
(declare-fun m (Bool) U)
(check-sat-assuming ((distinct (m p) (m q) (m (= a b)))))
; expect: unsat
