; No warning where any row will do, and one where the new row is inside a value of a datatype.
(declare-sort U 0)(declare-fun good (U) Bool)(declare-datatype Option ((none) (some (row U))))
(declare-const phase Int)(define-const .phase Int (! phase :next phase.next))
(declare-const at U)(define-const .at U (! at :next at.next))
(declare-const picked Option)
(define-const init Bool (! (= phase 0) :init true))
(define-const pick Bool (! (and (= phase 0) (= phase.next 1) (= at.next at.next)) :action pick))
(define-const approve Bool (! (and (= phase 1) (good at) (= phase.next 2)) :action approve))
(define-const reject Bool (! (and (= phase 1) (not (good at)) (= phase.next 2)) :action reject))
(define-const other Bool (! (and (= phase 2) (distinct picked none) (distinct picked (some at)) (= phase.next 3)) :action other))
(check-finish (>= phase 2))
; expect: holds
(check-finish (= phase 3))
; expect: ; warning: this rests on the database gaining a row, which the step other may need
; expect: holds
