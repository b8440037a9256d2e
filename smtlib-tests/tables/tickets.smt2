; Any number of customers draw tickets and are served in turn, one at a time. The proof compares the numbers of two rows.
; jSMTLIB cannot read this.
(declare-sort Customer 0)(declare-datatype Place ((away) (queue) (desk)))
(declare-const at (Array Customer Place))(define-const .at (Array Customer Place) (! at :next at.next))
(declare-const ticket (Array Customer Int))(define-const .ticket (Array Customer Int) (! ticket :next ticket.next))
(declare-const drawn Int)(define-const .drawn Int (! drawn :next drawn.next))
(declare-const shown Int)(define-const .shown Int (! shown :next shown.next))
(declare-const c Customer)
(define-const init Bool (! (and (= at ((as const (Array Customer Place)) away)) (= drawn shown 0)) :init true))
(define-const draw Bool (! (and (= (select at c) away) (= at.next (store at c queue)) (= ticket.next (store ticket c drawn)) (= drawn.next (+ drawn 1))) :action draw))
(define-const enter Bool (! (and (= (select at c) queue) (= (select ticket c) shown) (= at.next (store at c desk))) :action enter))
(define-const leave Bool (! (and (= (select at c) desk) (= at.next (store at c away)) (= shown.next (+ shown 1))) :action leave))
(define-const alone Bool (! (forall ((a Customer) (b Customer)) (=> (= (select at a) (select at b) desk) (= a b))) :invar-property 0))
(check-safety)
; expect: safe
