; An application is judged by its head: an operator of another solver is lost, whatever its arguments say.
(assert (= 5.0 (root-obj (+ (^ x 2) (- 2)) 1)))
; expect: error root-obj is not supported
(check-sat)
; expect: unknown
