; A model defines a selector that a body needs on another constructor, and only then.
(set-option :produce-models true)
(declare-datatype L ((nil) (cons (hd Int) (tl L))))
(define-fun-rec last ((l L)) Int (ite (and ((_ is cons) l) ((_ is cons) (tl l))) (last (tl l)) (hd l)))
(assert (= (last (cons 1 (cons 2 nil))) 2))
(check-sat)
; expect: sat
(get-model)
; expect: ()
(assert (= (last nil) 3))
(check-sat)
; expect: sat
(get-model)
; expect: ((define-fun hd ((x!0 L)) Int (ite ((_ is cons) x!0) (hd x!0) (ite (= x!0 nil) 3 2))))
