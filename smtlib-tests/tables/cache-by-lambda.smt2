; A write invalidates every other copy at once, and a guard speaks of all rows. A dirty copy is the only valid one.
; jSMTLIB cannot read this.
(declare-sort Core 0)(declare-datatype Line ((invalid) (clean) (dirty)))
(declare-const line (Array Core Line))(define-const .line (Array Core Line) (! line :next line.next))
(declare-const me Core)
(define-const init Bool (! (= line (lambda ((c Core)) invalid)) :init true))
(define-const read Bool (and (forall ((c Core)) (distinct (select line c) dirty)) (= line.next (store line me clean))))
(define-const write Bool (= line.next (lambda ((c Core)) (ite (= c me) dirty invalid))))
(define-const flush Bool (and (= (select line me) dirty) (= line.next (store line me clean))))
(define-const step Bool (! (or read write flush) :trans true))
(define-const coherent Bool (! (forall ((c Core) (d Core)) (=> (and (= (select line c) dirty) (distinct c d)) (= (select line d) invalid))) :invar-property 0))
(check-safety)
; expect: safe
