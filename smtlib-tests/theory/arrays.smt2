(set-option :produce-models true)(set-option :produce-interpolants true)(set-logic QF_AUFLIA)
(declare-const a (Array Int Int))(declare-const b (Array Int Int))(declare-const i Int)(declare-const j Int)(declare-const x Int)(declare-const y Int)
(push)(assert (= (store a i x) (store b i y)))(assert (distinct (select a j) (select b j)))(check-sat)(get-value ((= i j) (= x y)))(pop)
; expect: sat
; expect: (((= i j) true) ((= x y) true))
; An eliminated array is a function, and an equation defines a stored element but not its index.
(get-cover (exists ((c (Array Int Int))) (and (= (select c i) x) (= (select c j) y))))
; expect: (=> (= i j) (= x y))
(get-cover (exists ((v Int)) (and (< x v) (= b (store a i v)))))
; expect: equiv (and (< x (select b i)) (= b (store a i (select b i))))
(get-cover (exists ((c (Array Int Int))) (and (= (store c i x) b) (< (select c j) y))))
; expect: equiv (and (= (select b i) x) (or (= i j) (< (select b j) y)))
(get-cover (exists ((c (Array Int Int))) (and (or (= c a) (= c (store a i 0))) (< x (select c i)))))
; expect: equiv (or (< x (select a i)) (< x 0))
(get-cover (exists ((m (Array Int (Array Int Int)))) (and (= (select m i) a) (= (select (select m j) 0) x))))
; expect: equiv (=> (= i j) (= (select a 0) x))
(get-cover (exists ((k Int)) (= b (store a k x))))
; expect: error there may be no cover: (= b (store a k x))
(get-cover (exists ((k Int)) (and (= b (store a i x)) (distinct (select a k) (select b k)))))
; expect: error there may be no cover
; Projections, interpolants and optima.
(push)(assert (and (= b (store a i x)) (< y (select b i))))(check-sat)(get-projection :keep (x y))(pop)
; expect: sat
; expect: (< y x)
(push)(assert (! (and (= b (store a i x)) (= y (select b i))) :named A))(assert (! (< x y) :named B))(check-sat)(get-interpolants A B)(pop)
; expect: unsat
; expect: ((= x y))
(push)(assert (and (<= 0 i 1) (= j 0) (< x 7) (< (select a j) 3)))(maximize (select (store a i x) j))(check-sat)(get-objectives)(pop)
; expect: sat
; expect: (objectives ((select (store a i x) j) 6))
(assert (select i a))
; expect: error argument 1 of select must be an array, but has sort Int
