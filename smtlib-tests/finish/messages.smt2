; A step may read the field of an input whose constructor it tests, and a constant that the state defines.
; jSMTLIB cannot read this.
(declare-datatype Message ((ping) (data (size Int))))(declare-const m Message)
(declare-const got Int)(define-const .got Int (! got :next got.next))
(declare-const full Bool)(define-const .full Bool (! (= full (> got 5)) :definition full))
(define-const init Bool (! (= got 0) :init true))
(push 1)
(define-const receive Bool (! (and (not full) ((_ is data) m) (> (size m) 0) (= got.next (size m))) :action receive))
(check-finish (> got 5))
; expect: holds
(check-finish (= got 3))
; expect: fails
(pop 1)
; The size of a ping is one fixed number, which no step chooses, so this must not hold.
(define-const guess Bool (! (and ((_ is ping) m) (= got.next (size m))) :action guess))
(check-finish (> got 5))
; expect: unknown
