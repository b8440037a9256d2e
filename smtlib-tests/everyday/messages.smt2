; A refusal names what is really in the way.
(set-option :undef true)
(declare-sort Emp 0)(declare-const a Emp)(declare-const x Int)
(declare-fun boss (Emp) Emp)(declare-fun pay (Emp) Int)(declare-fun age (Emp) Int)
(get-cover :eliminate (pya))
; expect: error did you mean pay?
(get-cover :eliminate (Emp))
; expect: error Emp is a sort
(assert (forall ((e Emp)) (<= 18 (age e))))
(push 1)
(assert (forall ((e Emp)) (<= (pay e) (pay (boss e)))))
(get-cover (exists ((e Emp)) (= (age e) x)))
; expect: error follows the cycle boss: Emp -> Emp
(get-cover :eliminate (pay))
; expect: error only under axioms that apply it to their one variable
(pop 1)
(assert (= (str.len "a") x))
; expect: error not supported
(get-cover :eliminate (x))
; expect: error (forget-refused)
