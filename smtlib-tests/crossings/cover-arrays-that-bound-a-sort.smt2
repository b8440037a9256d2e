; An equation between two constant arrays can keep a sort from gaining the element that a witness needs.
; jSMTLIB cannot read this.
(declare-sort U 0)(declare-const u U)(declare-const v Int)
(declare-const a (Array U Int))(declare-const b (Array U Int))
(get-cover (exists ((x U)) (and (not (= x u)) (= a ((as const (Array U Int)) 0)) (= a (store ((as const (Array U Int)) v) u 0)))))
; expect: error only while its index sort gains no element
(get-cover (exists ((x U)) (and (not (= x u)) (= a ((as const (Array U Int)) 0)) (= b (store ((as const (Array U Int)) v) u 0)))))
; expect: (and (= a ((as const (Array U Int)) 0)) (= b (store ((as const (Array U Int)) v) u 0)))
