; jSMTLIB cannot read this.
(set-option :produce-models true)(declare-sort U 0)(declare-const u U)
(declare-const s (Array Bool Bool))(declare-const t (Array Bool Bool))(declare-fun f ((Array Bool Bool)) Int)(declare-const p Bool)
; There are four arrays from Bool to Bool, and two stores reach every index.
(define-const off (Array Bool Bool) ((as const (Array Bool Bool)) false))(define-const on (Array Bool Bool) ((as const (Array Bool Bool)) true))
(check-sat-assuming ((distinct (f s) (f t) (f off) (f on))))(check-sat-assuming ((distinct (f s) (f t) (f off) (f on) (f (store off p true)))))
; expect: sat
; expect: unsat
(check-sat-assuming ((= on (store off p true))))(check-sat-assuming ((= on (store (store off p true) (not p) true))))
; expect: unsat
; expect: sat
(get-value ((store (store off true true) false true)))
; expect: (((store (store off true true) false true) ((as const (Array Bool Bool)) true)))
; Over a declared sort, that would depend on its size.
(check-sat-assuming ((= ((as const (Array U Bool)) true) (store ((as const (Array U Bool)) false) u true))))
; expect: unknown
(reset)(declare-sort Array 0)(declare-fun select (Array Int) Int)(declare-const a Array)(simplify (select a (+ 1 1)))
; expect: (select a 2)
