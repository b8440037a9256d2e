; A quantifier over an enumeration is expanded where its body has a quantifier that stays.
(declare-sort U 0)(declare-datatype Hue ((red) (green)))(declare-fun paint (U) Hue)
(get-cover (forall ((h Hue)) (exists ((e U)) (= (paint e) h))))
; expect: true
(assert (forall ((h Hue)) (exists ((e U)) (= (paint e) h))))
(check-sat)
; expect: sat
(assert (forall ((e U)) (= (paint e) red)))
(check-sat)
; expect: unsat
