; jSMTLIB cannot read this.
(declare-const r Real)
(assert (r > 1))
; expect: error an operator comes before its arguments: write (> r 1)
(assert ((+ r 1) != 2))
; expect: error write (distinct (+ r 1) 2)
(assert (!= r 1))
; expect: error SMT-LIB writes (distinct A B)
(assert (< r 19,99))
; expect: error a decimal has a point, as in 19.99
(assert (< r 1e3))
; expect: error there are no exponents, so write 1000
(assert (< r 1/2))
; expect: error a fraction is written (/ 1 2)
(check-sat)
; expect: sat
