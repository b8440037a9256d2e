; A call may compare an array, and then a read at an eliminated index says more than it seems to.
(declare-sort U 0)
(declare-const a (Array U Int))
(define-fun-rec zero ((n Int)) Bool (ite (<= n 0) (= a ((as const (Array U Int)) 0)) (zero (- n 1))))
(get-cover (exists ((e U)) (and (zero 1) (= (select a e) 1))))
; expect: error the recursive call (zero 1) may depend on what is eliminated
; The same holds where the call stands outside the quantifier.
(declare-const b (Array Int Int))(declare-const k Int)
(define-fun-rec empty ((n Int)) Bool (ite (<= n 0) (= b ((as const (Array Int Int)) 0)) (empty (- n 1))))
(get-completion-qe (and (empty k) (forall ((i Int)) (= (select b i) 0)) (exists ((e U) (other U)) (distinct e other))))
; expect: error there may be no cover: (select b i)
