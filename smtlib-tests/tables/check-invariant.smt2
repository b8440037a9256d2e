(declare-sort Process 0)
(declare-fun inside (Process) Bool)(define-fun .inside ((p Process)) Bool (! (inside p) :next inside.next))
(declare-const locked Bool)(define-const .locked Bool (! locked :next locked.next))
(declare-const me Process)
(define-const init Bool (! (and (not locked) (forall ((p Process)) (not (inside p)))) :init true))
(define-const enter Bool (! (and (not locked) locked.next
  (forall ((p Process)) (= (inside.next p) (or (inside p) (= p me))))) :action enter))
(define-const leave Bool (! (and (inside me) (not locked.next)
  (forall ((p Process)) (= (inside.next p) (and (inside p) (distinct p me))))) :action leave))
(define-const alone Bool (forall ((p Process) (q Process)) (=> (and (inside p) (inside q)) (= p q))))
(check-invariant alone)
; expect: fails
(check-invariant (and alone (forall ((p Process)) (=> (inside p) locked))))
; expect: holds
