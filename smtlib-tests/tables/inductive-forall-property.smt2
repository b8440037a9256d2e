; A quantified property that is already inductive must be proved.
; jSMTLIB cannot read this.
(declare-sort P 0)
(declare-datatype L ((idle) (wait) (crit)))
(declare-const pc (Array P L))(define-const .pc (Array P L) (! pc :next pc.next))
(declare-const lock Bool)(define-const .lock Bool (! lock :next lock.next))
(declare-const p P)
(define-const init Bool (! (and (= pc ((as const (Array P L)) idle)) (not lock)) :init true))
(define-const req Bool (and (= (select pc p) idle) (= pc.next (store pc p wait)) (= lock.next lock)))
(define-const enter Bool (and (= (select pc p) wait) (not lock) (= pc.next (store pc p crit)) lock.next))
(define-const leave Bool (and (= (select pc p) crit) (= pc.next (store pc p idle)) (not lock.next)))
(define-const step Bool (! (or req enter leave) :trans true))
(define-const mutex Bool (! (and (forall ((x P) (y P)) (=> (and (= (select pc x) crit) (= (select pc y) crit)) (= x y))) (forall ((x P)) (=> (= (select pc x) crit) lock))) :invar-property 0))
(check-safety)
; expect: safe
