; Plain undef takes its sort from the context; predicates and binary functions stay free.
(set-option :undef true)
(declare-sort U 0)
(declare-const a U)(declare-const b U)(declare-const c U)(declare-const d U)
(declare-const p Bool)(declare-const q Bool)
(declare-fun f (U) U)(declare-fun g (U) U)(declare-fun h (U U) U)
(declare-fun P (U) Bool)(declare-fun R (U U) Bool)
(declare-sort V 0)(declare-fun k (U) V)
(check-sat-assuming ((= (k (f (f a))) undef) (distinct a undef)))
; expect: unsat
(check-sat-assuming ((P undef) (distinct (h undef undef) (ite p undef undef))))
; expect: sat
(get-cover (exists ((e U)) (and (= (f e) a) (distinct e a))))
; expect: (not (= a (as undef U)))
(assert (= (f a) b))
(get-cover :keep (a b undef))
; expect: (= (= a (as undef U)) (= b (as undef U)))
(assert (= undef undef))
; expect: error nothing here fixes the sort of undef
(assert undef)
; expect: error which has no undef
(declare-const undef U)
; expect: error undef is already declared
(set-option :undef false)
; expect: error must be set before the first declaration
