; A factor is kept if an equation names it, if only in its own branch. A real may be divided by what cannot be zero.
(declare-sort U 0)(declare-fun cost (U) Int)
(declare-const x Int)(declare-const y Int)(declare-const z Int)(declare-const a Real)(declare-const b Real)
(get-qe (exists ((e Int)) (or (and (= x e) (= z (* e y))) (< y e x))))
; expect: (or (= z (* x y)) (<= (+ y 2) x))
(get-cover (exists ((u U)) (and (= x (cost u)) (= z (* y (cost u))))))
; expect: (= z (* y x))
(get-cover (exists ((r Real)) (and (> b 0.0) (< 0.0 r a) (= (/ r b) 3.0))))
; expect: (and (< 0.0 b) (< (* 3.0 b) a))
(get-cover (exists ((r Real)) (and (< 0.0 r a) (= (/ r b) 3.0))))
; expect: error the nonlinear term (/ r b) depends on what is eliminated
; A product with a choice for a factor is one of two products.
(declare-const more Bool)
(assert (distinct (* (ite more (+ x 1) x) y) (ite more (+ (* x y) y) (* x y))))
(check-sat)
; expect: unsat
