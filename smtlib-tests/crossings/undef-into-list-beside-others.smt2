; An axiom that only tests a list stands in the way of neither covers nor the models of a cyclic undef axiom.
(declare-sort U 0)(declare-datatype L ((nil) (cons (hd Int) (tl L))))
(declare-const u U)(declare-const a U)(declare-fun items (U) L)(declare-fun g (U) U)(declare-fun p (U) Bool)
(assert (forall ((x U)) (= (= x u) (= (items x) nil))))
(get-cover (exists ((x U)) (p x)))
; expect: true
(get-cover (exists ((x U)) (and (p x) (= (items x) nil))))
; expect: equiv (p u)
(assert (forall ((x U)) (= (= x u) (= (g x) u))))
(check-sat)
; expect: sat
(assert (distinct a u))
(check-sat)
; expect: sat
