; jSMTLIB cannot read this.
(set-option :produce-models true)(declare-const n Int)(declare-const m Int)(declare-const r Real)(declare-const p Bool)
; An integer is a real where one is expected, but not the reverse.
(push)(assert (< 1.5 n 2.5))(assert (= r (/ n 4)))(check-sat)(get-value (n r (ite p n 2.)))(pop)
; expect: sat
; expect: ((n 2) (r (/ 1 2)) ((ite p n 2.) 2.0))
(push)(assert (= 1 (mod r 2)))(check-sat)(pop)
; expect: error rounding it is not supported
; expect: unknown
; Division by zero is some function of the dividend, and is never eliminated.
(push)(assert (= (div n 0) 9))(check-sat)(get-model)
; expect: sat
; expect: ((define-fun n () Int 0) (define-fun m () Int 0) (define-fun r () Real 0.0) (define-fun p () Bool false) (define-fun div0 ((x!0 Int) (x!1 Int)) Int 9))
(assert (= n m))(get-cover :keep (m))(assert (= (div m 0) 8))(check-sat)(pop)
; expect: (= (div m 0) 9)
; expect: unsat
(simplify (+ (div_total n 0) (mod_total m 0) (rem 7 (- 2))))
; expect: (- m 1)
; A product is judged where its definition is called.
(define-fun times ((a Int) (b Int)) Int (* a b))(define-fun square ((a Int)) Int (times a a))(define-const area Int (* n m))(check-sat)
; expect: sat
(simplify (+ (times n 3) (square 4)))
; expect: (+ (* 3 n) 16)
(simplify (times (ite p 4 6) n))
; expect: (ite p (* 4 n) (* 6 n))
(simplify (* r (+ 1 (ite p 0.5 2))))
; expect: (ite p (* (/ 3 2) r) (* 3.0 r))
(push)(assert (< area 0))(check-sat)(pop)
; expect: sat
(check-sat-assuming ((< (square n) 0)))(check-sat)
; expect: unsat
; expect: sat
; Values as decimals.
(set-option :pp.decimal true)(set-option :pp.decimal_precision 3)(get-value ((/ 3 8) (/ (- 1) 3)))(simplify (< r (/ 1 3)))
; expect: (((/ 3 8) 0.375) ((/ (- 1) 3) (- 0.333?)))
; expect: (< r (/ 1 3))
(reset)(set-logic QF_LRA)(check-sat)(eval (+ 1 1))
; expect: sat
; expect: 2.0
