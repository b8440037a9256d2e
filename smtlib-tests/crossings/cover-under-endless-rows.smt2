; Rows without end can have every number in a column. An axiom over them then leaves a function no free argument.
(set-option :produce-interpolants true)
(declare-sort S 0)(declare-fun id (S) Int)(declare-fun ok (Int) Bool)(declare-fun other (Int) Bool)
(declare-fun row (Int) S)(declare-fun next (S) S)(declare-fun prev (S) S)
(assert (forall ((x S)) (ok (id x))))
(push 1)
(assert (forall ((n Int)) (= (id (row n)) n)))
(get-cover (exists ((e Int)) (not (ok e))))
; expect: error may have elements without end
(get-cover (exists ((e Int)) (not (other e))))
; expect: true
(declare-const e Int)(declare-const p Bool)
(assert (! (or p (not (ok e))) :named A))
(assert (! (not p) :named B))
(check-sat)
; expect: unsat
(get-interpolants A B)
; expect: error may have elements without end
(pop 1)
(push 1)
(assert (forall ((x S)) (= (id (next x)) (+ (id x) 1))))
(assert (forall ((x S)) (= (id (prev x)) (- (id x) 1))))
(get-cover (exists ((e Int)) (not (ok e))))
; expect: error may have elements without end
(pop 1)
; A key alone demands no rows.
(assert (forall ((x S) (y S)) (=> (= (id x) (id y)) (= x y))))
(get-cover (exists ((e Int)) (not (ok e))))
; expect: true
