; An eliminated word stays one where a later operand of the same comparison or sum is an eliminated number.
(declare-const k Int)
(get-qe (exists ((x (_ BitVec 8)) (n Int)) (and (< k n) (> (bv2nat x) n) (< (bv2nat x) (+ n 2)))))
; expect: equiv (<= k 253)
(get-qe (exists ((n Int)) (and (<= 0 n) (< (bv2nat ((_ int2bv 2) n)) n) (< n k))))
; expect: equiv (<= 5 k)
