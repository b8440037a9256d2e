; A quantifier that let shares between both polarities keeps its variable bound.
(declare-sort U 0)(declare-fun P (U) Bool)(declare-const p Bool)(declare-const q Bool)
(assert (let ((some (exists ((x U)) (P x)))) (and (or p some) (or q (not some)))))
(apply simplify)
; expect: (goals (goal (ite (exists ((x U)) (P x)) q p) :precision precise :depth 1))
