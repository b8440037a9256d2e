; Old values of arrays, also nested ones, and arrays that need only differ from another.
; jSMTLIB cannot read this.
(define-sort A () (Array Int Int))(define-sort M () (Array Int A))
(declare-const a (Array Int Int))(declare-const b (Array Int Int))(declare-const m (Array Int (Array Int Int)))
(declare-const i Int)(declare-const j Int)(declare-const k Int)(declare-const v Int)(declare-const p Bool)(declare-const q Bool)
(get-cover (exists ((o M) (r M)) (= (select (ite p (store o k a) o) i) (select r j))))
; expect: true
(get-cover (exists ((o A) (x Int) (y Int)) (and (= (store o x y) b) (not (= a o)))))
; expect: true
(get-cover (exists ((x Int)) (not (= a ((as const A) x)))))
; expect: true
(get-cover (exists ((o M)) (= (store o (select (select o i) j) a) m)))
; expect: equiv (or (= (select m i) a) (= (select m (select (select m i) j)) a))
(get-cover (exists ((o M)) (= (let ((w (store o i (store (select o i) j v)))) (store w k (store (select w k) j 1))) m)))
; expect: equiv (and (= (select (select m k) j) 1) (or (= i k) (= (select (select m i) j) v)))
(get-cover (exists ((o A) (h A)) (and (< 0 (select o k)) (ite p (= h (store o i 1)) (= h o)) (ite q (= b (store h j 2)) (= b h)))))
; expect: equiv (and (=> q (= (select b j) 2)) (=> (and p (not (and q (= i j)))) (= (select b i) 1)) (< 0 (select b k)))
(get-cover (exists ((o A) (z Int) (x Int)) (and (= a (store o z x)) (not (= b (store o 0 1))))))
; expect: true
(get-cover (exists ((o A) (z Int)) (and (= a (store o 0 1)) (not (= b (store o z 1))))))
; expect: equiv (= (select a 0) 1)
(get-cover (exists ((z Int)) (not (= b (store a z v)))))
; expect: true
; A numeral may be both an index and a divisor.
(get-cover (exists ((o A)) (and (= (mod (select o 0) 2) 0) (= (mod (select o 1) 2) 0) (= (mod (select o 2) 2) 0))))
; expect: true
