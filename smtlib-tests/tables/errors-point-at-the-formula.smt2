(declare-sort R 0)
(declare-fun p (R) Bool)(define-fun .p ((r R)) Bool (! (p r) :next p.next))
(define-const fine Bool (! true :invar-property 0))
(push)
(define-const init Bool (! (forall ((r R)) (p.next r)) :init true))
(check-safety)
; expect: error line 5 column 25: :init mentions the next-state function p.next
(pop)
(check-invariant (exists ((r R)) (p.next r)))
; expect: error an invariant is about one state
(define-const both Bool (! (forall ((r R)) (= (p r) (p.next r))) :axiom true))
(check-safety)
; expect: error line 11 column 25: :axiom is about one state
