; Some employee e earns low in one year and high in another. What follows, without e?
(declare-sort Employee 0)(declare-sort Year 0)(declare-sort Pay 0)
(declare-fun pay (Employee Year) Pay)
(declare-const first Year)(declare-const second Year)
(declare-const low Pay)(declare-const high Pay)
(get-cover (exists ((e Employee)) (and (= (pay e first) low) (= (pay e second) high))))
; expect: (=> (= first second) (= low high))
