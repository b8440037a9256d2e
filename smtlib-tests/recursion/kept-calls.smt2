; An elimination takes a kept call as it is, and does not search for its values.
(declare-const c Int)(declare-const y Int)
(define-fun-rec f ((n Int)) Int (ite (<= n 0) c (f (- n 1))))
(define-fun-rec k () Int (+ c 1))
(get-qe (exists ((z Int)) (and (> z k) (< z (f y)))))
; expect: (<= (+ k 2) (f y))
(simplify (= (f 2) c))
; expect: true
