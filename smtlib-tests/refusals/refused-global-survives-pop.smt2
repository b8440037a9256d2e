; wrong sat: a refused global definition is forgotten at pop
(set-option :global-declarations true)
(set-logic ALL)
(push 1)
(define-fun-rec b () Bool false)
; expect: error recursive definitions are not
(pop 1)
(assert b)
; expect: error b is not supported, because its declaration was refused (line
(check-sat)
; expect: unknown
