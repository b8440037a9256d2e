; A branch may make a product linear.
(declare-const x Int)(declare-const y Int)
(set-option :cover-method implicants)
(get-cover (exists ((e Int)) (and (<= 0 e 1) (= (+ e 7) (* x (ite (= e 1) 2 y))))))
; expect: (or (= x 4) (= (* x y) 7))
