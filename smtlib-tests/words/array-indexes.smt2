; Words as indexes: an index beside those written, and every index of a narrow array.
(declare-const m (Array (_ BitVec 32) (_ BitVec 32)))(declare-const i (_ BitVec 32))
(get-cover (exists ((v (_ BitVec 32))) (and (= m ((as const (Array (_ BitVec 32) (_ BitVec 32))) v)) (bvult v i))))
; expect: equiv (and (= m ((as const (Array (_ BitVec 32) (_ BitVec 32))) (select m #x00000000))) (bvult (select m #x00000000) i))
(declare-const p (Array (_ BitVec 1) Int))(declare-const q (Array (_ BitVec 1) Int))(declare-const j (_ BitVec 1))
(get-cover (exists ((v Int)) (and (= p (store ((as const (Array (_ BitVec 1) Int)) v) j 0)) (< 0 v))))
; expect: equiv (and (= (select p j) 0) (< 0 (select p (bvnot j))))
(get-cover (exists ((k (_ BitVec 1))) (and (distinct p q) (= (select p k) 1))))
; expect: equiv (and (distinct p q) (or (= (select p #b0) 1) (= (select p #b1) 1)))
