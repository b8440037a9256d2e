; An action changes what is written in it through the names of an outer let, and nothing else that the let mentions.
; jSMTLIB cannot read this.
(declare-const x Int)(define-const .x Int (! x :next x.next))
(declare-const y Int)(define-const .y Int (! y :next y.next))
(define-const init Bool (! (= x y 0) :init true))
(define-const any Bool
  (let ((unused x.next) (free (= y.next y.next))) (let ((step (and free (= x 0)))) (! step :action any))))
(check-invariant (= x 0))
; expect: holds
(check-invariant (= y 0))
; expect: fails
