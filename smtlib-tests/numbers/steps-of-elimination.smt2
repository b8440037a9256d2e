(declare-const x Int)(declare-const y Int)(declare-const z Int)(declare-const r Real)(declare-const s Real)
(declare-fun P (Int) Bool)(declare-fun g (Real) Real)
; An integer under a function is free if it has bounds on one side only, and otherwise goes value by value.
(get-cover (exists ((i Int)) (and (<= x i) (<= y i) (P i))))
; expect: true
(get-cover (exists ((i Int)) (and (<= x i) (not (<= i y)) (P i) (not (P x)))))
; expect: equiv (not (P x))
(get-cover (exists ((i Int)) (and (<= x i) (not (< (+ x 1) i)) (P i))))
; expect: equiv (or (P x) (P (+ x 1)))
(get-cover (exists ((i Int)) (and (not (< i x)) (not (< x i)) (P i))))
; expect: equiv (P x)
(get-cover (exists ((i Int) (j Int)) (and (= (* 2 i) (+ j x)) (<= 0 j 1) (P i))))
; expect: equiv (P (div (+ x 1) 2))
(get-cover (exists ((i Int) (u Real)) (and (<= 0.5 u (to_real i) 2.5) (= (g u) r) (P i) (not (P 2)))))
; expect: equiv (and (P 1) (not (P 2)))
(get-cover (exists ((i Int)) (and (< 0 i x) (P i))))
; expect: error there may be no cover
; An equation that also has its number under an operator or a function does not define it.
(get-qe (exists ((i Int)) (and (= i (+ (div i 2) x)) (<= y i))))
; expect: equiv (<= y (* 2 x))
(get-cover (exists ((u Real)) (and (= u (g u)) (<= r u r))))
; expect: equiv (= r (g r))
; Other conjuncts leave an integer few values, which spares its many remainders.
(get-qe (exists ((i Int) (j Int)) (and (<= 1 j 3) (<= j i (+ j 1)) (or (= (mod (+ i x) 1009) 0) (= (mod (+ i y) 1013) 0)) (<= 0 x 1007) (<= 0 y 1010))))
; expect: equiv (and (<= 0 x 1007) (<= 0 y 1010) (or (<= 1005 x) (<= 1009 y)))
(get-qe (exists ((i Int)) (and (<= 0 x 2) (<= 0 y 2) (<= x i) (<= i (+ y 1)) (or (= (mod (+ i z) 1009) 0) (= x y 2)) (<= 1005 z 1008))))
; expect: equiv (and (<= 0 x 2) (<= 0 y 2) (<= 1005 z 1008) (or (= x y 2) (<= x (- 1009 z) (+ y 1))))
; Bounds that one direction improves are idle, unless a number in them is held by a quotient, a choice or an opposite bound.
(get-qe (exists ((i Int) (j Int)) (and (< x (- (* 7 i) (* 5 j))) (< y (- (* 9 j) (* 4 i))) (< z (- (* 8 i) (* 3 j))) (< x (- (* 6 j) (* 5 i))) (< y (- (* 11 i) (* 7 j))) (< z (- (* 13 j) (* 6 i))) (< x (- (* 5 i) (* 2 j))) (< y (- (* 7 j) (* 3 i))) (< z (- (* 9 i) (* 5 j))) (< x y))))
; expect: equiv (< x y)
(get-qe (exists ((u Real) (v Real) (w Real)) (and (< r (- u v)) (< s (- u v)) (< 0.0 (- u v)) (< (- u v) 5.0) (< (- u v) (+ r s)) (< (- u v) (* 3.0 r)) (< r (+ u v w)) (< s (+ u v)) (< 1.0 (- (+ u v) w)) (< r w) (< s w) (< w (* 4.0 s)) (< w 9.0))))
; expect: equiv (and (< 0.0 r 5.0) (< 0.0 s 5.0) (< s (* 3.0 r)) (< r (* 4.0 s)))
(get-qe (exists ((u Real) (v Real)) (and (< r u) (< s u) (< 1.0 u) (< (+ r s) u) (< r v) (< s v) (< 1.0 v) (< (+ r s) v) (< (ite (< u v) u v) 3.0))))
; expect: equiv (and (< r 3.0) (< s 3.0) (< (+ r s) 3.0))
