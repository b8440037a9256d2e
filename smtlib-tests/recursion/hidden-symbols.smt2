; A call depends on the symbols of its definition, though it does not show them.
(set-option :produce-interpolants true)
(declare-const c Int)
(define-fun-rec f ((n Int)) Int (ite (<= n 0) c (f (- n 1))))
(push 1)
(assert (! (= c 1) :named A))
(assert (! (= (f 2) 2) :named B))
(check-sat)
; expect: unsat
(get-interpolants A B)
; expect: ((= c 1))
(set-option :interpolant-strength weakest)
(get-interpolants B A)
; expect: ((not (= c 1)))
(set-option :interpolant-strength any)
(get-interpolants A B)
; expect: ((= c 1))
(pop 1)
; This equation does not define c.
(assert (= c (+ (f 0) 1)))
(get-cover :eliminate (c))
; expect: error the recursive call (f 0) may depend on what is eliminated
