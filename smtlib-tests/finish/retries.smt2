; A count of retries starts at 0 and only grows, so the search must not walk through negative ones.
(declare-const left Int)(define-const .left Int (! left :next left.next))
(declare-const tries Int)(define-const .tries Int (! tries :next tries.next))
(define-const init Bool (! (and (= left 1) (= tries 0)) :init true))
(define-const retry Bool (! (and (< tries 3) (= tries.next (+ tries 1)) (= left.next (* 2 left))) :action retry))
(check-finish (>= left 8))
; expect: holds
(check-finish (= left 4))
; expect: fails
