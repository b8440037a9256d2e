; An unsatisfiable formula has the cover false, also when the array read at the eliminated index is itself a read of a store or a field.
; jSMTLIB cannot read this.
(declare-const m (Array Int (Array Int Int)))
(declare-const a (Array Int Int))
(declare-const x Int)
(declare-const y Int)
(declare-datatype R ((mk (arr (Array Int Int)))))
(get-cover (exists ((e Int)) (and (= x y) (= 6 (select a e)) (= 5 (select (select (store m x (store a 0 1)) y) e)))))
; expect: false
(get-cover (exists ((e Int)) (and (= x y) (= 1 (select (select (store m x ((as const (Array Int Int)) 0)) y) e)))))
; expect: false
(get-cover (exists ((e Int)) (= 2 (select (arr (mk ((as const (Array Int Int)) 0))) e))))
; expect: false
