; Where can an entry of a table of 8-byte entries lie? And when can adding up to 4096 wrap around?
(declare-const base (_ BitVec 32))(declare-const address (_ BitVec 32))
(get-qe (exists ((i (_ BitVec 32))) (= address (bvadd base (bvmul i #x00000008)))))
; expect: (= ((_ extract 2 0) address) ((_ extract 2 0) base))
(get-qe (exists ((n (_ BitVec 32))) (and (bvule n #x00001000) (bvult (bvadd base n) base))))
; expect: (bvule #xfffff000 base)
