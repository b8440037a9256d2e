; A cut that the search has already chosen, without telling the simplex, is no conflict.
(set-option :safety-search ic3)
(declare-const x Int)(declare-const y Int)(declare-const x.next Int)(declare-const y.next Int)
(define-const .x Int (! x :next x.next))
(define-const .y Int (! y :next y.next))
(define-const init Bool (! (= x y 0) :init true))
(define-const step Bool (! (and (<= 0 x 4) (<= 0 y 4) (or (and (<= x 0) (= x.next (mod (+ x (* 1 y) 0) 5)) (= y.next (mod (+ y 2) 5))) (and (>= x 1) (= x.next (mod (+ x (* 1 y) 0) 5)) (= y.next (mod (+ y 0) 5))))) :trans true))
(define-const fine Bool (! (not (and (= x 0) (= y 3))) :invar-property 0))
(check-safety)
; expect: unsafe
