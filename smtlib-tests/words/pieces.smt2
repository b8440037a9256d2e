; A word that equations take apart is put together again.
(declare-const a (_ BitVec 8))(declare-const b (_ BitVec 8))(declare-const r (_ BitVec 16))(declare-const n (_ BitVec 16))
(declare-const old (_ BitVec 32))(declare-const new (_ BitVec 32))
(get-cover (exists ((v (_ BitVec 16))) (and (bvult v n) (= a ((_ extract 7 0) v)) (= b ((_ extract 15 8) v)))))
; expect: (bvult (concat b a) n)
(get-cover (exists ((x (_ BitVec 16))) (and (bvult x n) (= r (bvor (bvshl x #x0008) (bvlshr x #x0008))))))
; expect: (bvult (concat ((_ extract 7 0) r) ((_ extract 15 8) r)) n)
(get-qe (exists ((v (_ BitVec 32))) (and (bvult v #x000000c8) (= new (bvor (bvand old #xffff00ff) (bvshl v #x00000008))))))
; expect: equiv (and (bvult ((_ extract 15 8) new) #xc8) (= (bvand new #xffff00ff) (bvand old #xffff00ff)))
