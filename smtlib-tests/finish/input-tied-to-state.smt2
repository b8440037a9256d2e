; The states that can finish are given by the state, and not by an input that equals a part of it.
(declare-const x Int)(define-const .x Int (! x :next x.next))
(declare-const i Int)(define-const same Bool (! (= i x) :axiom true))
(define-const init Bool (! (<= 0 x 1) :init true))
(define-const go Bool (! (and (> i 0) (= x.next 5)) :action go))
(get-finishing-states (= x 5))
; expect: (<= 1 x)
