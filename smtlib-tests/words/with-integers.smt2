; An eliminated word stays one where a later operand of the same comparison or sum is an eliminated number.
(declare-const k Int)
(get-qe (exists ((x (_ BitVec 8)) (n Int)) (and (< k n) (> (bv2nat x) n) (< (bv2nat x) (+ n 2)))))
; expect: equiv (<= k 253)
(get-qe (exists ((n Int)) (and (<= 0 n) (< (bv2nat ((_ int2bv 2) n)) n) (< n k))))
; expect: equiv (<= 5 k)
(declare-const a (_ BitVec 32))
(get-qe (exists ((x (_ BitVec 32))) (= (bv2nat (bvand x a)) k)))
; expect: equiv (and (<= 0 k 4294967295) (= (bvand ((_ int2bv 32) k) a) ((_ int2bv 32) k)))
; Sums that wrap back into words need no arithmetic.
(declare-const b (_ BitVec 64))(declare-const c (_ BitVec 64))
(check-sat-assuming ((distinct (bvand c ((_ int2bv 64) (- (* 3 (bv2nat b)) (- (bv2nat c)) 1))) (bvand c (bvadd b b b c #xffffffffffffffff)))))
; expect: unsat
