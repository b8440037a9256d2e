; Indexes into a matrix, factors with few values, and loops that multiply.
(declare-const i Int)(declare-const j Int)(declare-const w Int)(declare-const h Int)
(check-sat-assuming ((<= 0 i) (< i h) (<= 0 j) (< j w) (>= (+ (* i w) j) (* w h))))
; expect: unsat
(check-sat-assuming ((<= 0 j) (< j w) (distinct (div (+ (* i w) j) w) i)))
; expect: unsat
(get-cover (exists ((d Int)) (and (or (= d 5) (= d 10)) (= h (* w d)))))
; expect: equiv (or (= h (* 5 w)) (= h (* 10 w)))
(reset)
(set-logic HORN)
(declare-fun Loop (Int Int Int Int) Bool)
(assert (forall ((a Int) (b Int)) (=> (>= b 0) (Loop a b 0 0))))
(assert (forall ((a Int) (b Int) (i Int) (s Int)) (=> (and (Loop a b i s) (< i b)) (Loop a b (+ i 1) (+ s a)))))
(assert (forall ((a Int) (b Int) (i Int) (s Int)) (=> (and (Loop a b i s) (>= i b)) (= s (* a b)))))
(check-sat)
; expect: sat
