(set-option :produce-models true)(set-option :produce-unsat-cores true)(set-option :produce-interpolants true)
(declare-sort U 0)(declare-sort K 0)(declare-sort V 0)
(declare-fun key (U) K)(declare-fun P (U) Bool)(declare-fun R (U U) Bool)(declare-fun f (U) U)
(declare-fun g (V) V)(declare-fun cell (Int) Int)(declare-fun h (Int) Int)
(declare-const a U)(declare-const b U)(declare-const k K)(declare-const v V)(declare-const w V)(declare-const n Int)

; A core names the quantifiers that it needs, and no others.
(push)
(assert (! (forall ((x U) (y U)) (=> (= (key x) (key y)) (= x y))) :named unique))
(assert (! (forall ((x U) (y U)) (= (R x y) (R y x))) :named symmetric))
(assert (! (and (P a) (not (P b))) :named differ))
(check-sat)
; expect: sat
(get-value ((= (key a) (key b))))
; expect: (((= (key a) (key b)) false))
; Covers that the axioms cannot touch are exact, and those that they can are refused.
(get-cover (exists ((e V)) (and (= (g e) v) (= (g e) w))))
; expect: (= w v)
(get-cover (exists ((e U)) (and (= e a) (= (key e) k))))
; expect: (= (key a) k)
(get-cover (exists ((e U)) (and (= (key e) k) (P e))))
; expect: error it may constrain (key e)
(get-cover (exists ((e U)) (distinct e a b)))
; expect: error it may leave no element for e
(get-cover :eliminate (key))
; expect: error key cannot be eliminated
(assert (! (= (key a) (key b)) :named same))
(check-sat)
; expect: unsat
(get-unsat-core)
; expect: (unique differ same)
(get-interpolants differ same)
; expect: ((not (= a b)))
(pop)
(check-sat-assuming ((P a) (not (P b)) (= (key a) (key b))))
; expect: sat

; A quantifier may stand under any connective, in both polarities at once.
(push)
(assert (= (P a) (forall ((x U)) (exists ((y K)) (and (= (key x) y) (distinct y k))))))
(check-sat-assuming ((P a) (= (key b) k)))
; expect: unsat
(check-sat-assuming ((not (P a)) (distinct (key a) k) (distinct (key b) k)))
; expect: sat
(pop)

; A sort may be small, and is never empty.
(push)
(assert (forall ((x V) (y V)) (= x y)))
(check-sat-assuming ((distinct v w)))
; expect: unsat
(assert (forall ((x K) (y K)) (distinct x y)))
(check-sat)
; expect: unsat
(pop)

; Models of axioms over numbers go on beyond their tables: by a definition, or in steps.
(push)
(assert (forall ((i Int)) (= (h i) (+ (cell i) i))))
(assert (forall ((i Int) (j Int)) (=> (<= i j) (<= (cell i) (cell j)))))
(assert (and (= (cell 0) 1) (= (cell 10) 5)))
(check-sat)
; expect: sat
(get-value ((<= (cell (- 77)) 1 (cell 7) 5 (cell 77)) (- (h 1000) (cell 1000))))
; expect: (((<= (cell (- 77)) 1 (cell 7) 5 (cell 77)) true) ((- (h 1000) (cell 1000)) 1000))
(get-cover (exists ((i Int)) (< n i 3)))
; expect: (<= n 1)
(get-cover (exists ((i Int)) (= (cell i) n)))
; expect: error it may constrain (cell i)
; The bounds on a cell are in no instance until one is asked for, so no optimum may be claimed.
(maximize (cell 5))
(check-sat)
; expect: unknown
(pop)

; Patterns survive definitions, and one that cannot be read is only a hint less.
(push)
(define-fun grows ((d Int)) Bool (forall ((i Int)) (! (< (cell i) (cell (+ i d))) :pattern ((cell (+ i d))) :pattern ((nothing i)) :pattern ())))
(assert (grows 1))
(check-sat-assuming ((= (cell n) (cell (+ n 5)))))
; expect: unsat
(pop)

; Variables may be arrays and datatype values.
(push)
(declare-datatype L ((nil) (cons (head Int) (tail L))))(declare-fun size (L) Int)
(assert (and (= (size nil) 0) (forall ((x Int) (l L)) (= (size (cons x l)) (+ 1 (size l))))))
(check-sat-assuming ((= (size (cons n (cons 2 nil))) 3)))
; expect: unsat
(declare-const s (Array Int Int))(declare-const t (Array Int Int))
(assert (forall ((i Int)) (= (select s i) (select t i))))
(check-sat-assuming ((distinct s t)))
; expect: unsat
(pop)

; Only infinite models satisfy these, so the effort runs out.
(push)
(assert (forall ((x U) (y U)) (=> (= (f x) (f y)) (= x y))))
(assert (forall ((x U)) (distinct (f x) a)))
(check-sat)
; expect: unknown
(pop)

; Undef axioms hold of every element, also where a key leaves none to spare.
(reset)
(set-option :undef true)
(declare-sort S 0)(declare-sort T 0)(declare-fun f (S) T)(declare-const s S)
(assert (forall ((x T) (y T)) (= x y)))
(check-sat)
; expect: sat
(assert (distinct s undef))
(check-sat)
; expect: unsat

; An array with two indexes is another solver's, so its loss leaves no model.
(reset)
(declare-const m (Array Int Int Int))
; expect: error an array with several indexes
(check-sat)
; expect: unknown
