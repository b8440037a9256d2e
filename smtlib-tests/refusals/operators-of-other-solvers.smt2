; An operator that z3 or cvc5 has is lost; a misspelt name is not.
(declare-const p Bool)(declare-const n Int)
(push 1)(assert (nand p p))(check-sat)(pop 1)
; expect: error not supported
; expect: unknown
(push 1)(assert (= (^ n 2) 3))(check-sat)(pop 1)
; expect: error not supported
; expect: unknown
(push 1)(assert (= (int.pow2 n) 3))(check-sat)(pop 1)
; expect: error not supported
; expect: unknown
(push 1)(assert ((_ pbeq 1 1) p))(check-sat)(pop 1)
; expect: error not supported
; expect: unknown
(push 1)(assert (< (sin 1.0) 0.0))(check-sat)(pop 1)
; expect: error not supported
; expect: unknown
(assert (nnand p p))(check-sat)
; expect: error unknown symbol
; expect: sat
