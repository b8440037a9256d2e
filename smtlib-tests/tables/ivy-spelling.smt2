; As Ivy's translator writes: colons in names, a function named match, a definition for each state, and an unmarked function as an input.
; jSMTLIB cannot read this.
(declare-sort node 0)(declare-sort value 0)
(define-fun .node ((S node)) node (! S :sort 2))
(declare-fun __vote (node value) Bool)(declare-fun vote (node value) Bool)
(declare-fun __idle (node) Bool)(declare-fun idle (node) Bool)
(declare-fun match (node value) Bool)(declare-fun __fml:wish (node value) Bool)
(define-fun .vote ((V0 node) (V1 value)) Bool (! (__vote V0 V1) :next vote))
(define-fun .idle ((V0 node)) Bool (! (__idle V0) :next idle))
(define-fun .match ((V0 node) (V1 value)) Bool (! (match V0 V1) :global true))
(define-fun .def___idle () Bool (! (forall ((N node)) (= (__idle N) (forall ((V value)) (not (__vote N V))))) :definition __idle))
(define-fun .def_idle () Bool (! (forall ((N node)) (= (idle N) (forall ((V value)) (not (vote N V))))) :definition idle))
(define-fun .init () Bool (! (forall ((N node)) (__idle N)) :init true))
(define-fun .action_ext:vote () Bool (! (exists ((V:n node) (V:v value)) (and (__idle V:n) (match V:n V:v) (__fml:wish V:n V:v)
  (forall ((N node) (V value)) (= (vote N V) (or (__vote N V) (and (= N V:n) (= V V:v))))))) :action ext:vote))
(define-fun .once () Bool (! (forall ((N node) (V value) (W value)) (=> (and (__vote N V) (__vote N W)) (and (= V W) (match N V)))) :invar-property 0))
(define-fun .wished () Bool (! (forall ((N node) (V value)) (=> (__vote N V) (__fml:wish N V))) :invar-property 1))
(check-safety 0)
; expect: safe
(check-safety 1)
; expect: unsafe
