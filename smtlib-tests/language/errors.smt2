; An error names the place and the cause, and changes nothing.
(declare-sort U 0)
(declare-const a U)(declare-const b U)(declare-const c U)(declare-const d U)
(declare-const p Bool)(declare-const q Bool)
(declare-fun f (U) U)(declare-fun g (U) U)(declare-fun h (U U) U)
(declare-fun P (U) Bool)(declare-fun R (U U) Bool)
(assert (P p))
; expect: error line 7 column 9: argument 1 of P must have sort U, but has sort Bool
(assert (R a))
; expect: error R takes 2 arguments, but has 1
(assert a)
; expect: error must have sort Bool
(assert (and (! (not p) :named n) nope))
; expect: error column 35: unknown symbol nope
(assert (! p :named n))
(declare-const a U)
; expect: error a is already declared
(declare-const x u)
; expect: error unknown sort u; did you mean U?
(chek-sat)
; expect: error did you mean check-sat?
(push 99999999999)
; expect: error at most 1000000 levels
(pop 1)
; expect: error cannot pop
(get-model)
; expect: error needs (set-option :produce-models true)
(check-sat-assuming ((not n)))
; expect: unsat
(check-sat)
; expect: sat
