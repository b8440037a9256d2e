; A table over the integers has no small instances. It is proved cell by cell, and its bugs are found path by path.
; jSMTLIB cannot read this.
(declare-const stock (Array Int Int))(define-const .stock (Array Int Int) (! stock :next stock.next))
(declare-const reserved (Array Int Int))(define-const .reserved (Array Int Int) (! reserved :next reserved.next))
(declare-const k Int)
(define-const init Bool (! (forall ((i Int)) (= (select stock i) (select reserved i) 0)) :init true))
(define-const deliver Bool (! (= stock.next (lambda ((i Int)) (+ (select stock i) 1))) :action deliver))
(define-const reserve Bool (! (and (< (select reserved k) (select stock k)) (= reserved.next (store reserved k (+ (select reserved k) 1)))) :action reserve))
(define-const ship Bool (! (and (< 0 (select reserved k)) (= reserved.next (store reserved k (- (select reserved k) 1))) (= stock.next (store stock k (- (select stock k) 1)))) :action ship))
(define-const stocked Bool (! (forall ((i Int)) (<= 0 (select stock i))) :invar-property 0))
(define-const unsold Bool (! (forall ((i Int)) (= 0 (select reserved i))) :invar-property 1))
(check-safety 0)
; expect: safe
(check-safety 1)
; expect: unsafe
