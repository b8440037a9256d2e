; An auction may run out of time with no offer, and then never closes. Letting it lapse mends that; the refund stays dead.
(declare-datatype Phase ((bidding) (closed)))
(declare-const phase Phase)(define-const .phase Phase (! phase :next phase.next))
(declare-const offer Real)(define-const .offer Real (! offer :next offer.next))
(declare-const time Real)(define-const .time Real (! time :next time.next))
(define-const init Bool (! (and (= phase bidding) (= offer 0) (> time 0)) :init true))
(define-const bid Bool (! (and (= phase bidding) (> time 0) (> offer.next offer)) :action bid))
(define-const tick Bool (! (and (= phase bidding) (> time 0) (< time.next time)) :action tick))
(define-const hammer Bool (! (and (= phase bidding) (<= time 0) (> offer 0) (= phase.next closed)) :action hammer))
(define-const refund Bool (! (and (< offer 0) (= offer.next 0)) :action refund))
(check-finish (= phase closed))
; expect: fails
(get-finishing-states (= phase closed))
; expect: equiv (or (= phase closed) (> time 0) (> offer 0))
(define-const lapse Bool (! (and (= phase bidding) (<= time 0) (= offer 0) (= phase.next closed)) :action lapse))
(check-finish (= phase closed))
; expect: holds
(get-dead-steps)
; expect: (refund)
