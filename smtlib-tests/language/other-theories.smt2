; What is outside the solver is refused, and sat is withheld until its level is popped.
(set-logic QF_FP)
; expect: unsupported
(set-option :produce-proofs true)
; expect: unsupported
(set-option :no-such-option 1)
; expect: unsupported
(set-logic ALL)
(push 1)
(declare-const n String)
; expect: error String is not supported
(assert (= n n))
; expect: error its declaration was refused
(get-cover :keep ())
; expect: error would not be exact
(check-sat)
; expect: unknown
(pop 1)
(push 1)
(assert (= "a" "b"))
; expect: error is not supported
(check-sat)
; expect: unknown
(get-cover :keep ())
; expect: error would not be exact
(pop 1)
(check-sat)
; expect: sat
(get-proof)
; expect: unsupported
(declare-codatatypes ((Stream 0)) (((more (rest Stream)))))
; expect: error declare-codatatypes is not supported
(check-sat)
; expect: unknown
(reset-assertions)
(check-sat)
; expect: sat
