; A real under a function is free only where its bounds leave room.
(declare-fun P (Real) Bool)(declare-const r Real)(declare-const s Real)
(get-cover (exists ((u Real)) (and (<= r u) (<= u s) (P u))))
; expect: equiv (or (< r s) (and (= r s) (P r)))
