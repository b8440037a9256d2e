; An integer that also chooses the row of a real column is eliminated.
(set-option :timeout 10000)
(declare-sort U 0)(declare-const a U)(declare-const b U)(declare-fun wt (U) Real)(declare-const x Int)
(get-cover (exists ((i Int)) (and (<= x i) (<= (to_real i) (wt (ite (< i 0) a b))))))
; expect: equiv (or (and (< x 0) (<= (to_real x) (wt a))) (and (<= (to_real x) (wt b)) (<= 0.0 (wt b))))
