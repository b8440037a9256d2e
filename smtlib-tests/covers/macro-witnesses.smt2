; Two uses of a definition do not share the witness of its quantifier.
(declare-sort U 0)
(declare-const a U)(declare-const b U)(declare-const c U)(declare-const d U)
(declare-const p Bool)(declare-const q Bool)
(declare-fun f (U) U)(declare-fun g (U) U)(declare-fun h (U U) U)
(declare-fun P (U) Bool)(declare-fun R (U U) Bool)
(define-fun has-image ((y U)) Bool (exists ((x U)) (= (f x) y)))
(get-cover (and (has-image a) (has-image b)))
; expect: true
(assert (and (has-image a) (has-image b) (distinct a b)))
(check-sat)
; expect: sat
