; A disequation between kept arrays stays in the cover when an eliminated value only picks an element or one of two indexes.
; jSMTLIB cannot read this.
(declare-const a (Array Int Int))
(get-cover (exists ((e Int)) (and (<= 0 e) (< e 1) (not (= a ((as const (Array Int Int)) e))))))
; expect: equiv (not (= a ((as const (Array Int Int)) 0)))
(get-cover (exists ((d Bool)) (not (= (store a (ite d 0 1) 7) ((as const (Array Int Int)) 7)))))
; expect: equiv (not (= a ((as const (Array Int Int)) 7)))
