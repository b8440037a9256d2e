; A number that also occurs outside bounds cannot be moved off to infinity.
(declare-const a Real)(declare-const b Real)(declare-const c Real)(declare-const d Real)(declare-const e Real)
(get-qe (exists ((u Real) (v Real)) (and (< a u) (< b u) (< c u) (< d u) (< a v) (< b v) (< c v) (< d v) (or (< u e) (< v e)))))
; expect: equiv (and (< a e) (< b e) (< c e) (< d e))
