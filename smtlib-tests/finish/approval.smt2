; Rows may be added to the database, so a missing reviewer can be hired. But a claim's own department never changes.
(declare-sort Claim 0)(declare-sort Person 0)(declare-sort Department 0)
(declare-fun origin (Claim) Department)(declare-fun works (Person) Department)(declare-fun audited (Department) Bool)
(declare-datatype Phase ((fresh) (filed) (reviewed) (settled)))
(declare-const phase Phase)(define-const .phase Phase (! phase :next phase.next))
(declare-const claim Claim)(define-const .claim Claim (! claim :next claim.next))
(declare-const reviewer Person)
(define-const init Bool (! (= phase fresh) :init true))
(define-const file Bool (! (and (= phase fresh) (= phase.next filed) (distinct claim.next claim)) :action file))
(define-const review Bool (! (and (= phase filed) (= (works reviewer) (origin claim)) (= phase.next reviewed)) :action review))
(define-const settle Bool (! (and (= phase reviewed) (audited (origin claim)) (= phase.next settled)) :action settle))
(check-finish (or (= phase reviewed) (= phase settled)))
; expect: ; warning: this rests on the database gaining a row, which the step review may need
; expect: holds
(check-finish (= phase settled))
; expect: fails
(get-dead-steps)
; expect: ()
