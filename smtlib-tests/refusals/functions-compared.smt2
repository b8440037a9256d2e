; wrong sat: an assertion that compares two functions is dropped, not refused
(set-logic ALL)
(declare-fun f (Bool) Bool)(declare-fun g (Bool) Bool)
(assert (and (= (f true) (g true)) (= (f false) (g false))))
(assert (distinct f g))
; expect: error f takes 1 argument, but has 0; functions as values are not
(check-sat)
; expect: unknown
