(declare-sort Item 0)(declare-fun price (Item) Int)(declare-const a Item)(declare-const b Item)
(declare-const n Int)(declare-const r Real)(declare-const p Bool)
(assert (forall ((i Item)) (<= 1 (price i) 40)))
; Axioms bound columns, and equal rows have equal columns.
(push)(maximize (- (price a) (price b)))(check-sat)(get-objectives)(check-sat-assuming ((= a b)))(get-objectives)(pop)
; expect: sat
; expect: (objectives ((- (price a) (price b)) 39))
; expect: sat
; expect: (objectives ((- (price a) (price b)) 0))
; Objectives go with their level, and with box each stands alone.
(check-sat)(get-objectives)
; expect: sat
; expect: (objectives)
(push)(set-option :opt.priority box)(assert (< 0 r 2))(maximize r)(minimize r)(minimize n)(check-sat)(get-objectives)(pop)
; expect: sat
; expect: (objectives (r (+ 2.0 (* (- 1.0) epsilon))) (r epsilon) (n (* (- 1) oo)))
; Time follows the length of a bound.
(push)(assert (< (* 3 n) 18446744073709551616))(maximize n)(check-sat)(eval n)(pop)
; expect: sat
; expect: 6148914691236517205
(push)(assert-soft p :weight 2 :id g)(assert-soft (not p) :weight 2.5 :id g)(check-sat)(get-objectives)(eval p)(pop)
; expect: sat
; expect: (objectives (g 2))
; expect: false
(maximize a)
; expect: error an objective must be a number or a bit-vector
(maximize (str.len "n"))(check-sat)
; expect: error not supported
; expect: unknown
