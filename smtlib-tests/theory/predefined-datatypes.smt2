; Tuples and nullable values need no declaration, and give way to the names of a script.
; jSMTLIB cannot read this.
(set-option :produce-models true)
(push 1)
(declare-const p (Tuple Int Bool))(declare-const n Int)
(check-sat-assuming ((distinct p ((_ tuple.update 1) p true)) (distinct p ((_ tuple.update 1) p false))))
; expect: unsat
(check-sat-assuming ((= ((_ tuple.update 0) p 4) (tuple n true)) (= ((_ tuple.select 0) p) 7)))
; expect: sat
(get-value (p n (tuple p n 0.5)))
; expect: ((p (tuple 7 true)) (n 4) ((tuple p n 0.5) (tuple (tuple 7 true) 4 (/ 1 2))))
(get-cover (exists ((k Int)) (and (= p (tuple k true)) (< k n))))
; expect: (and ((_ tuple.select 1) p) (< ((_ tuple.select 0) p) n))
(simplify ((_ tuple.select 0) p))
; expect: ((_ tuple.select 0) p)
(simplify ((_ tuple.select 2) p))
; expect: error numbered from 0 to 1
(simplify ((_ tuple.select 0) n))
; expect: error must be a tuple
(pop 1)

(push 1)
(declare-const x (Nullable Bool))(declare-const y (Nullable Bool))(declare-const z (Nullable Bool))
(declare-const m (Nullable Int))(declare-const n Int)
(check-sat-assuming ((distinct x y z)))
; expect: sat
(check-sat-assuming ((distinct x y z) (nullable.is_some x) (nullable.is_some y) (not (nullable.is_null z))))
; expect: unsat
(get-cover (exists ((k Int)) (and (= m (nullable.some k)) (< k n))))
; expect: (and ((_ is nullable.some) m) (< (nullable.val m) n))
(check-sat-assuming ((= m (as nullable.null (Nullable Int))) (nullable.is_some m)))
; expect: unsat
(pop 1)

(push 1)
(declare-const p (Tuple Int Int))
(declare-datatype Pair ((tuple (first Int) (second Int))))
(simplify (first (tuple 1 2)))
; expect: 1
(check-sat-assuming ((= p ((as tuple (Tuple Int Int)) 1 2))))
; expect: sat
(get-value (p))
; expect: ((p ((as tuple (Tuple Int Int)) 1 2)))
(pop 1)

; Both ends of a range belong to it.
(declare-const a (Array Int Int))(declare-const b (Array Int Int))
(assert (eqrange a b 1 3))
(check-sat-assuming ((or (distinct (select a 1) (select b 1)) (distinct (select a 3) (select b 3)))))
; expect: unsat
(check-sat-assuming ((distinct (select a 0) (select b 0)) (distinct (select a 4) (select b 4))))
; expect: sat
(declare-const c (Array (_ BitVec 4) Bool))(declare-const d (Array (_ BitVec 4) Bool))
(assert (eqrange c d #x7 #x8))
(check-sat-assuming ((select c #x8) (not (select d #x8))))
; expect: unsat

; A refused declaration loses its own names, and none of the predefined ones that it uses.
(reset)
(declare-datatype D ((d (f (Tuple Int Int)) (g String))))
; expect: error String is not supported
(simplify (tuple 1 2))
; expect: (tuple 1 2)
(declare-const p (Tuple Int Int))
(declare-fun tuple (Int String) Int)
; expect: error String is not supported
(simplify (tuple 1 2))
; expect: error its declaration was refused
(declare-sort Tuple 2)
; expect: error once the predefined one has been used

; A constructor of the script's own hides the predefined one, whatever sorts are in use.
(reset)
(declare-datatype Pair ((tuple (first Int) (second Int))))
(declare-const q (Tuple Int Int Int))
(simplify (tuple 1 2 3))
; expect: error takes 2 arguments
