; A selector gives one array for all values of another constructor, so it is compared as a function's result would be.
; jSMTLIB cannot read this.
(declare-datatype O ((none) (some (arr (Array Int Int)))))
(declare-const v Int)(declare-const o O)(declare-const p O)
(get-cover (exists ((x Int)) (and (= (arr none) ((as const (Array Int Int)) 0)) (= (select (arr none) x) v))))
; expect: error there may be no cover
(get-cover (exists ((x Int)) (and ((_ is none) o) ((_ is none) p) (= (arr p) ((as const (Array Int Int)) 0)) (= (select (arr o) x) v))))
; expect: error there may be no cover
