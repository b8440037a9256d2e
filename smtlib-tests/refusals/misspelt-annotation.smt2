; Without its steps the system looks unsafe.
(declare-const x Bool)(declare-const x.next Bool)
(define-fun .x () Bool (! x :next x.next))
(define-fun .init () Bool (! (not x) :init true))
(define-fun .trans () Bool (! (= x.next x) :tran true))
; expect: error unknown annotation :tran; did you mean
(define-fun .good () Bool (! (not x) :invar-property 0))
(check-safety)
; expect: unknown
