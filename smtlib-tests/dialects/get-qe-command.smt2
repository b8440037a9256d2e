; quantifier elimination: the get-qe command
(set-logic ALL)
(declare-const p Bool)(declare-const q Bool)
(get-qe (exists ((y Bool)) (and (or y p) (not y))))
; expect: p
