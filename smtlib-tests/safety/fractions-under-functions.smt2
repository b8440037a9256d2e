; Theory combination ends even where integers are allowed fractional values.
(set-option :reproducible-resource-limit 5000000)
(set-option :safety-search ic3)
(declare-fun f (Int) Int)
(declare-const x Int)(declare-const y Int)(declare-const x.next Int)(declare-const y.next Int)
(define-const .x Int (! x :next x.next))(define-const .y Int (! y :next y.next))
(define-const init Bool (! (and (<= x y) (<= y x) (<= 1 (+ x y)) (< (f 1) (f (* 2 x)))) :init true))
(define-const step Bool (! (and (= x.next (+ x 1)) (= y.next (+ y 1))) :trans true))
(define-const fine Bool (! (<= 0 x) :invar-property 0))
(check-safety)
; expect: safe
