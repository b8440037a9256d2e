; jSMTLIB cannot read this.
(set-option :produce-models true)
(declare-datatype List (par (T) ((nil) (cons (head T) (tail (List T))))))
(declare-datatypes (T) ((Old empty (more (first T) (rest Old)))))
(declare-datatype Order ((order (amount Int) (paid Bool))))(declare-datatype Maybe ((nothing) (just (it Order))))
(declare-const l (List Real))(declare-const old (Old Int))(declare-const m Maybe)(declare-const limit Int)(declare-fun rank (Order) Int)
(push)(assert (= l (cons 1.5 nil)))(assert (= (rest old) (as empty (Old Int))))(assert (is-more old))(check-sat)(get-value (l (match l ((nil 0) ((cons h _) h)))))(pop)
; expect: sat
; expect: ((l ((as cons (List Real)) (/ 3 2) (as nil (List Real)))) ((match l ((nil 0) ((cons h _) h))) (/ 3 2)))
(check-sat-assuming ((= l (cons 1 (tail (tail l)))) ((_ is cons) (tail l))))
; expect: unsat
; A record is its fields, and an option is its cases.
(get-cover (exists ((o Order)) (and (<= 1 (amount o) limit) (paid o))))
; expect: (<= 1 limit)
(get-cover (exists ((n Int)) (and (= m (just (order n true))) (< n limit))))
; expect: (and ((_ is just) m) (paid (it m)) (< (amount (it m)) limit))
(get-cover (exists ((o Order)) (and (= (amount o) 1) (paid o) (< (rank o) limit))))
; expect: (< (rank (order 1 true)) limit)
(get-cover (exists ((n Maybe)) (and ((_ is nothing) n) (< (amount (it n)) limit))))
; expect: (< (amount (it nothing)) limit)
(get-cover (exists ((k (List Int))) (and ((_ is cons) k) (< 0 (head k) limit))))
; expect: (<= 2 limit)
(get-cover (exists ((k (List Int))) (= (tail k) k)))
; expect: error there may be no cover
(declare-datatype Stream ((next (after Stream))))
; expect: error has no finite value
(assert (amount m))
; expect: error amount is a field of Order, but its argument has sort Maybe
(assert (match m (((just o) (paid o)))))
; expect: error no case of this match takes nothing
(declare-const nothing Int)(check-sat)
; expect: error nothing is already declared
; expect: unknown
(forget-refused)(push)(declare-datatype Gone ((gone (why Int))))(pop)(declare-const gone Int)(check-sat)
; expect: sat
(declare-datatype Rose ((rose (children (Array Int Rose)))))(check-sat)
; expect: error recursive through an array
; expect: unknown
