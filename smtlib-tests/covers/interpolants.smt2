; Unnamed assertions are background, and their symbols are shared.
(set-option :produce-interpolants 1)
(set-option :interpolant-check-mode true)
(set-logic QF_UF)
(declare-sort U 0)
(declare-const a U)(declare-const b U)(declare-const c U)(declare-const d U)
(declare-const p Bool)(declare-const q Bool)
(declare-fun f (U) U)(declare-fun g (U) U)(declare-fun h (U U) U)
(declare-fun P (U) Bool)(declare-fun R (U U) Bool)
(assert (not (P d)))
(assert (! (= (f a) c) :named A1))
(assert (! (= a b) :named A2))
(assert (! (= (f b) d) :named B))
(assert (! (P c) :named C))
(get-interpolants A1 B)
; expect: error needs a check that answered unsat
(check-sat)
; expect: unsat
(get-interpolants (and A1 A2) B C)
; expect: ((= (f b) c) (= d c))
(get-interpolants C (and A1 A2 B))
; expect: ((P c))
(get-interpolants A1 (and A1 B))
; expect: error A1 is in two parts
(get-interpolants A1 p)
; expect: error p is not the name of an assertion
; A symbol is shared as written, even where it says nothing.
(reset)
(set-option :produce-interpolants true)
(declare-const p Bool)
(assert (! p :named A))
(assert (! (and p false) :named B))
(check-sat)
; expect: unsat
(get-interpolants A B)
; expect: (p)
