; wrong sat: a refused global definition is forgotten at pop
(set-option :global-declarations true)
(set-logic ALL)
(push 1)
(define-fun b () Bool (= "a" "b"))
; expect: error not supported
(pop 1)
(assert b)
; expect: error b is not supported, because its declaration was refused (line
(check-sat)
; expect: unknown
