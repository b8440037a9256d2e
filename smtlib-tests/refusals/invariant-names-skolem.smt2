; The invariant names the bound variable y, which no one can read back. Covers refuse this case.
(declare-sort U 0)(declare-fun P (U) Bool)(declare-fun Q (U) Bool)(declare-const x U)(declare-const x.next U)(declare-const b Bool)(declare-const b.next Bool)(declare-const i U)
(assert (exists ((y U)) (forall ((z U)) (=> (P z) (= z y)))))
(define-fun .b () Bool (! b :next b.next))
(define-fun .x () U (! x :next x.next))
(define-fun .i () Bool (! (and (not b) (P x) (not (Q x))) :init true))
(define-fun .t () Bool (! (and (= x.next x) (P i) (Q i) b.next) :trans true))
(define-fun .p () Bool (! (not b) :invar-property 0))
(check-safety)
; expect: safe
(get-invariant)
; expect: error the invariant needs the existential variable y of an assertion, which
