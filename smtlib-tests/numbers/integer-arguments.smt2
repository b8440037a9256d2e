; An integer under a function has a cover in a small range, and with room to move off, but not in general.
(declare-fun P (Int) Bool)
(declare-const x Int)
(get-cover (exists ((e Int)) (and (< 0 e 4) (P e))))
; expect: (or (P 1) (P 2) (P 3))
(get-cover (exists ((e Int)) (and (< x e) (P e))))
; expect: true
(get-cover (exists ((e Int)) (and (= (+ e 1) x) (P e))))
; expect: (P (- x 1))
(get-cover (exists ((e Int)) (and (< 0 e x) (P e))))
; expect: error there may be no cover: the argument of (P e) is an eliminated
(get-qe (forall ((y Int)) (=> (> y x) (> y 3))))
; expect: (<= 3 x)
(get-qe (forall ((y Int)) (P y)))
; expect: error only quantifiers over Bool, enumerations, bit-vectors, and numbers that no
(get-projection :keep (x))
; expect: error this needs a check that answered sat, with no change to the
