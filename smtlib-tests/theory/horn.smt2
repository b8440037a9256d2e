(set-option :produce-models true)(set-option :produce-unsat-cores true)
(set-logic HORN)
(declare-fun fib (Int Int) Bool)(declare-fun unused (Bool) Bool)
(assert (! (and (fib 0 0) (fib 1 1)) :named base))
(assert (! (forall ((n Int) (a Int) (b Int)) (=> (and (fib n a) (fib (+ n 1) b)) (fib (+ n 2) (+ a b)))) :named step))
(assert (! (unused true) :named idle))
; A derivation shares its facts, and a core names its clauses.
(push)
(assert (! (not (fib 3 2)) :named goal))
(check-sat)
; expect: unsat
(get-trace)
; expect: ((1 (fib 1 1) :clause base :premises ()) (2 (fib 0 0) :clause base :premises ()) (3 (fib 2 1) :clause step :premises (2 1)) (4 (fib 3 2) :clause step :premises (1 3)) (5 false :clause goal :premises (4)))
(get-unsat-core)
; expect: (base step goal)
(get-model)
; expect: error after a check of Horn clauses, the evidence is (get-model) after sat
(pop)
(push)
(assert (not (exists ((n Int) (a Int)) (and (fib n a) (< a 0)))))
(check-sat)
; expect: sat
(get-value ((fib 7 13) (fib 2 (- 1)) (unused true)))
; expect: (((fib 7 13) true) ((fib 2 (- 1)) false) ((unused true) true))
; What is no clause is lost, so a solution proves nothing, but a derivation still does.
(assert (forall ((n Int)) (or (fib n 0) (fib n 1))))
; expect: error this is no Horn clause: it concludes (fib n 0) or (fib n 1), but a clause has one head
(assert (forall ((n Int)) (exists ((a Int)) (fib n a))))
; expect: error this is no Horn clause: a predicate stands under forall in a body or under exists in a hea
(assert (unused (fib 1 1)))
; expect: error this is no Horn clause: a predicate stands within an argument of (unused (fib 1 1))
(check-sat)
; expect: unknown
(assert (forall ((b Bool)) (=> (unused b) (not b))))
(check-sat)
; expect: unsat
(pop)
(check-sat)
; expect: sat
; A solution serves for any functions. A derivation over only some functions is no refutation.
(reset)
(set-logic HORN)
(declare-sort U 0)(declare-fun cost (U) Int)(declare-fun total (Int) Bool)
(assert (total 0))
(assert (forall ((t Int) (u U)) (=> (total t) (total (+ t (cost u))))))
(assert (forall ((t Int)) (=> (total t) (>= t 0))))
(push)
(assert (forall ((u U)) (<= 0 (cost u))))
(check-sat)
; expect: sat
(get-model)
; expect: ((define-fun total ((x1 Int)) Bool (<= 0 x1)))
(pop)
(push)
(assert (forall ((u U)) (< (cost u) 0)))
(check-sat)
; expect: unsat
(pop)
(assert (and (forall ((u U)) (< (cost u) 0)) (forall ((u U)) (> (cost u) 0))))
(check-sat)
; expect: unsat
(reset)
(set-logic HORN)
(declare-const c Int)(declare-const d Int)(declare-fun P (Int) Bool)
(assert (P c))(assert (not (P d)))
(check-sat)
; expect: sat
(assert (forall ((x Int)) (=> (P x) (P x))))
(check-sat)
; expect: sat
; z3's rules: sat means that the query is derived.
(reset)
(declare-datatype Node ((a) (b) (c)))
(declare-rel edge (Node Node))(declare-rel path (Node Node) interval_relation)
(declare-var x Node)(declare-var y Node)(declare-var z Node)
(rule (edge a b) first)
(rule (=> (edge x y) (path x y)))
(rule (=> (and (path x y) (path y z)) (path x z)))
(query (path x c))
; expect: unsat
(push)
(rule (edge b c))
(query (path a c) :print-certificate true)
; expect: sat
; expect: ((1 (edge b c) :clause 4 :premises ()) (2 (path b c) :clause 2 :premises (1)) (3 (edge a b) :clause first :premises ()) (4 (path a b) :clause 2 :premises (3)) (5 (path a c) :clause 3 :premises (4 2)) (6 false :clause query :premises (5)))
(pop)
(query (path a c))
; expect: unsat
(query path)
; expect: sat
(rule (or (edge x y) (path x y)))
; expect: error this is no Horn clause: it concludes (edge x y) or (path x y), but a clause has one head
(query (path a c))
; expect: unknown
; Without the logic, the tactic asks for the same searches.
(reset)
(declare-fun up (Int) Bool)
(assert (up 0))(assert (forall ((x Int)) (=> (up x) (up (+ x 2)))))(assert (not (up (- 2))))
(check-sat-using horn)
; expect: sat
; A deep derivation is folded.
(assert (not (up 4000000)))
(check-sat-using horn)
; expect: unsat
(get-trace :tables)
; expect: ; (1 (up 0) :clause 1 :premises ())
; expect: ; (2 (up 2) :clause 2 :premises (1))
; expect: ; (3 (up 4000000) :repeat (2 2) :times 1999999)
; expect: ; (4 false :clause 4 :premises (3))
; Clauses without variables get their model without an option too.
(reset)
(set-logic HORN)
(declare-const on Bool)(declare-const off Bool)
(assert on)(assert (not (and on off)))
(check-sat)
; expect: sat
(get-model)
; expect: ((define-fun on () Bool true) (define-fun off () Bool false))
