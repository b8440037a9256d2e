; Literals, other solvers' spellings, and errors that name their cause.
; jSMTLIB cannot read this.
(set-option :produce-models true)
(declare-const a (_ BitVec 8))(declare-const b (_ BitVec 3))
(assert (and (= a #xA5) (= b (_ bv13 3))))
(check-sat)
; expect: sat
(get-value (a b (bvadd a a a) (concat a b b) ((_ int2bv 4) (- 1)) (bv2int a) (sbv_to_int a)))
; expect: ((a #xa5) (b #b101) ((bvadd a a a) #xef) ((concat a b b) #b10100101101101) (((_ int2bv 4) (- 1)) #xf) ((bv2int a) 165) ((sbv_to_int a) (- 91)))
(get-value ((bvredor a) (bvredand a) (ext_rotate_left a #x09) (ext_rotate_right b b) (bvumul_noovfl a a) (bvsmul_noovfl a a) (bvsmul_noudfl a a)))
; expect: (((bvredor a) #b1) ((bvredand a) #b0) ((ext_rotate_left a #x09) #x4b) ((ext_rotate_right b b) #b011) ((bvumul_noovfl a a) false) ((bvsmul_noovfl a a) false) ((bvsmul_noudfl a a) true))
(assert (= a (bvadd a b)))
; expect: error argument 2 of bvadd must have sort
(assert (bvult 1 2))
; expect: error argument 1 of bvult must be a bit-vector
(assert (= a ((_ extract 8 1) a)))
; expect: error less than the width, which is 8
(assert (= a ((_ extract 1 2) a)))
; expect: error indexes that do not rise
(assert (= a #xg1))
; expect: error #xg1 is not a number
(declare-const none (_ BitVec 0))
; expect: error at least one bit
(check-sat)
; expect: sat
(push 1)
(declare-const huge (_ BitVec 99999999999999999999))
; expect: error at most 65536 bits
(assert (= ((_ repeat 2000000000) a) ((_ zero_extend 2147483647) a)))
; expect: error at most 65536 bits
(check-sat)
; expect: unknown
(pop 1)
; A script's own symbol comes first, and the operator is meant where only it fits.
(declare-fun bvadd (Int Int) Int)(declare-fun bvneg ((_ BitVec 8)) (_ BitVec 8))
(assert (and (= (bvadd 1 1) 3) (= (bvneg a) a) (= (bvadd a #x01) #xa6)))
(check-sat)
; expect: sat
