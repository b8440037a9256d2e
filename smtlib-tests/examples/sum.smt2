; int sum(int n) { return n <= 0 ? 0 : n + sum(n - 1); }    Is sum(n) always at least n?
(set-logic HORN)
(declare-fun sum (Int Int) Bool)
(assert (forall ((n Int)) (=> (<= n 0) (sum n 0))))
(assert (forall ((n Int) (r Int)) (=> (and (> n 0) (sum (- n 1) r)) (sum n (+ n r)))))
(assert (forall ((n Int) (r Int)) (=> (sum n r) (>= r n))))
(check-sat)
; expect: sat
(get-model)
; expect: ((define-fun sum ((x1 Int) (x2 Int)) Bool (<= x1 x2)))
