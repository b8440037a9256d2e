; Stock starts at 0 everywhere, grows by deliveries and shrinks by guarded sales. Invariant: forall k. stock[k] >= 0.
; jSMTLIB cannot read this.
(set-logic HORN)(declare-fun shop ((Array Int Int)) Bool)
(assert (shop ((as const (Array Int Int)) 0)))
(assert (forall ((stock (Array Int Int)) (k Int) (n Int)) (=> (and (shop stock) (> n 0)) (shop (store stock k (+ (select stock k) n))))))
(assert (forall ((stock (Array Int Int)) (k Int) (n Int)) (=> (and (shop stock) (<= 1 n (select stock k))) (shop (store stock k (- (select stock k) n))))))
(assert (forall ((stock (Array Int Int)) (k Int)) (=> (and (shop stock) (< (select stock k) 0)) false)))
(check-sat)
; expect: sat
