; The mistyped action could break the property or reach the goal, so neither command has a verdict.
(declare-const x Int)(define-const .x Int (! x :next x.next))
(define-const init Bool (! (= x 0) :init true))
(define-const stay Bool (! (= x.next x) :action stay))
(define-const up Bool (! (= x.next (+ typo 1)) :action up))
; expect: error unknown symbol typo
(define-const p Bool (! (= x 0) :invar-property 0))
(check-safety)
; expect: unknown
(check-invariant p)
; expect: unknown
(check-finish (= x 1))
; expect: unknown
