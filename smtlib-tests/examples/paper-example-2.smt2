; Example 2 of the paper: the cover has terms, such as (f s1 s2), that the formula does not.
(declare-sort U 0)
(declare-const y1 U)(declare-const y2 U)(declare-const y3 U)(declare-const y4 U)
(declare-const s1 U)(declare-const s2 U)(declare-const t U)
(declare-fun f (U U) U)
(get-cover (exists ((e U)) (and (= s1 (f y3 e)) (= s2 (f y4 e)) (= t (f (f y1 e) (f y2 e))))))
; expect: (and (=> (= y3 y4) (= s1 s2)) (=> (= y1 y3) (and (=> (= y2 y3) (= (f s1 s1) t)) (=> (= y2 y4) (= (f s1 s2) t)))) (=> (= y1 y4) (and (=> (= y2 y3) (= (f s2 s1) t)) (=> (= y2 y4) (= (f s2 s2) t)))))
