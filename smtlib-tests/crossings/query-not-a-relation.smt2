; No rule derives E, so the query must not answer sat. z3 refuses it, since E is not from declare-rel.
(declare-fun A (Int) Bool)
(declare-fun E () Bool)
(declare-var n Int)
(rule (A 0))
(rule (=> (and (A n) (> n 0)) E))
(query E)
; expect: error which is no relation
