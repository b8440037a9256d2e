; A relation is state, and an action leaves alone what it does not mention. No seat is sold twice, but a guest may hold two.
(declare-sort Guest 0)(declare-sort Seat 0)
(declare-fun holds (Guest Seat) Bool)(define-fun .holds ((g Guest) (s Seat)) Bool (! (holds g s) :next holds.next))
(declare-fun free (Seat) Bool)(define-fun .free ((s Seat)) Bool (! (free s) :next free.next))
(declare-const sales Int)(define-const .sales Int (! sales :next sales.next))
(declare-const who Guest)(declare-const where Seat)
(define-const init Bool (! (and (= sales 0) (forall ((g Guest) (s Seat)) (and (free s) (not (holds g s))))) :init true))
(define-const sell Bool (! (and (free where) (= sales.next (+ sales 1))
  (forall ((s Seat)) (= (free.next s) (and (free s) (distinct s where))))
  (forall ((g Guest) (s Seat)) (= (holds.next g s) (or (holds g s) (and (= g who) (= s where)))))) :action sell))
(define-const cancel Bool (! (and
  (forall ((s Seat)) (= (free.next s) (or (free s) (holds who s))))
  (forall ((g Guest) (s Seat)) (= (holds.next g s) (and (holds g s) (distinct g who))))) :action cancel))
(define-const once Bool (! (forall ((g Guest) (h Guest) (s Seat)) (=> (and (holds g s) (holds h s)) (= g h))) :invar-property 0))
(define-const counted Bool (! (forall ((g Guest) (s Seat)) (=> (holds g s) (> sales 0))) :invar-property 1))
(define-const modest Bool (! (forall ((g Guest) (s Seat) (t Seat)) (=> (and (holds g s) (holds g t)) (= s t))) :invar-property 2))
(check-safety 0)
; expect: safe
(check-safety 1)
; expect: safe
(check-safety 2)
; expect: unsafe
(check-invariant once)
; expect: fails
(check-invariant (and once (forall ((g Guest) (s Seat)) (not (and (holds g s) (free s))))))
; expect: holds
