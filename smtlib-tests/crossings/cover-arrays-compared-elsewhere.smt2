; A witness may not give an array a new entry, or its sort a new index, if something outside the formula needs that array whole.
; jSMTLIB cannot read this.
(declare-sort T 0)(declare-sort U 0)(declare-const k T)(declare-const u U)
(push 1)
(declare-fun price (T) Int)(declare-fun perm (T) (Array U Bool))
(assert (forall ((t T)) (and (> (price t) 0) (= (perm t) ((as const (Array U Bool)) false)))))
(assert (select (perm k) u))
(get-cover :eliminate (u))
; expect: false
(get-cover :eliminate (u price))
; expect: error there may be no cover
(pop 1)
(push 1)
(define-fun-rec lone ((n Int)) Bool (= (store ((as const (Array U Int)) 0) u 1) ((as const (Array U Int)) 1)))
(get-cover (exists ((e U)) (and (lone 0) (distinct e u))))
; expect: error only while its index sort gains no element
(define-fun-rec same ((a (Array U Int)) (b (Array U Int))) Bool (= (store a u 1) b))
(get-cover (exists ((e U)) (and (same ((as const (Array U Int)) 0) ((as const (Array U Int)) 1)) (distinct e u))))
; expect: error only while its index sort gains no element
(pop 1)
(push 1)
(declare-fun R (T T) Bool)
(assert (forall ((x T) (y T)) (or (R x y) (= (store ((as const (Array U Int)) 0) u 1) ((as const (Array U Int)) 1)))))
(get-cover (exists ((e U)) (and (not (R k k)) (distinct e u))))
; expect: error only while its index sort gains no element
(pop 1)
(declare-const a (Array Int Bool))(declare-const p Bool)
(get-completion-qe (and (= a ((as const (Array Int Bool)) false)) (exists ((e Int)) (select a e))))
; expect: false
(get-completion-qe (and (= a ((as const (Array Int Bool)) false)) (= p (exists ((e Int)) (select a e)))))
; expect: error there may be no cover
(get-completion-qe (exists ((b (Array Int Int))) (forall ((e Int)) (= (select b e) 0))))
; expect: error there may be no cover
(get-completion-qe (= p (exists ((b (Array Int Bool))) (and (select b 0) (exists ((e Int)) (not (select b e)))))))
; expect: p
