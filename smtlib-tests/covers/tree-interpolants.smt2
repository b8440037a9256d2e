; A part is the parent of all that comes before it within the same parentheses.
(set-option :produce-interpolants true)
(declare-sort U 0)
(declare-const a U)(declare-const b U)(declare-const c U)(declare-const d U)(declare-const e U)
(assert (! (= a b) :named A))
(assert (! (= b c) :named B))
(assert (! (= c d) :named C))
(assert (! (= d e) :named D))
(assert (! (distinct a e) :named E))
(check-sat)
; expect: unsat
(get-interpolants A (B C) D E)
; expect: ((= a b) (= b c) (= d b) (= a e))
(get-interpolants A (B (C)) D E)
; expect: ((= a b) (= b c) (= c d) (= a e))
(get-interpolants A ((and B C) D) E)
; expect: ((= a b) (= d b) (= e b))
(get-interpolants A B C (D E))
; expect: error expected the root of the tree
(get-interpolants A () E)
; expect: error expected the name of an assertion
