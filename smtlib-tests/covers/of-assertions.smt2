; Covers of the assertions follow the stack, and leave the last model as it was.
(set-option :produce-models true)
(declare-sort U 0)
(declare-const a U)(declare-const b U)(declare-const c U)(declare-const d U)
(declare-const p Bool)(declare-const q Bool)
(declare-fun f (U) U)(declare-fun g (U) U)(declare-fun h (U U) U)
(declare-fun P (U) Bool)(declare-fun R (U U) Bool)
(assert (exists ((x U)) (and (= (f x) a) (= x c))))
(push 1)
(assert (= (f d) b))
(check-sat)
; expect: sat
(get-cover :eliminate (f))
; expect: (=> (= c d) (= a b))
(get-value ((= (f d) b)))
; expect: (((= (f d) b) true))
(pop 1)
(get-cover :keep (a c f))
; expect: (= (f c) a)
(get-cover :keep ())
; expect: true
(get-cover :eliminate (ff))
; expect: error unknown symbol ff; did you mean f?
(get-cover :eliminate)
; expect: error expected (get-cover TERM
(get-cover (= p (exists ((x U)) (P x))))
; expect: error every quantifier to be existential
(check-sat)
; expect: sat
