; The key makes t equal to ann, so t is no new row.
(set-option :produce-interpolants true)(set-option :interpolant-strength any)
(declare-sort Person 0)(declare-fun ssn (Person) Int)(declare-fun age (Person) Int)
(declare-const ann Person)(declare-const t Person)
(assert (forall ((u Person) (w Person)) (=> (= (ssn u) (ssn w)) (= u w))))
(assert (! (and (= (ssn t) (ssn ann)) (< 60 (age t))) :named A))
(assert (! (< (age ann) 50) :named B))
(check-sat)
; expect: unsat
(get-interpolants A B)
; expect: ((< 60 (age ann)))
