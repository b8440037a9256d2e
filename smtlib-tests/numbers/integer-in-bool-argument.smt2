; An integer that is also in the Bool argument of a real function is eliminated.
(declare-const x Int)(declare-const y Int)(declare-fun limit (Bool) Real)
(set-option :cover-method cofactors)
(get-cover (exists ((i Int)) (and (<= x i) (<= (to_real i) (limit (< i y))))))
; expect: equiv (or (and (< x y) (<= (to_real x) (limit true))) (and (<= (to_real x) (limit false)) (<= (to_real y) (limit false))))
