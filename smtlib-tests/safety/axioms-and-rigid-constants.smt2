; The property holds only of databases that obey the axiom, which also makes boss rigid.
(declare-sort Doc 0)(declare-sort User 0)
(declare-fun signer (Doc) User)(declare-fun Secret (Doc) Bool)
(declare-const boss User)(declare-const doc Doc)
(declare-const seen User)(declare-const seen.next User)
(define-fun .seen () User (! seen :next seen.next))
(define-fun init () Bool (! (exists ((d Doc)) (= seen boss)) :init true))
(define-fun step () Bool (! (and (Secret doc) (= seen.next (signer doc))) :trans true))
(define-fun only-boss () Bool (! (= seen boss) :invar-property 0))
(push 1)
(assert (forall ((d Doc)) (=> (Secret d) (= (signer d) boss))))
(check-safety)
; expect: safe
(get-invariant)
; expect: (= seen boss)
(pop 1)
(check-safety)
; expect: unsafe
