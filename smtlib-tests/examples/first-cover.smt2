; Some item costs between lo and hi, and is dearer than mine. What follows, without that item?
(declare-sort Item 0)(declare-fun price (Item) Int)
(declare-const mine Item)(declare-const lo Int)(declare-const hi Int)
(get-cover (exists ((e Item)) (and (<= lo (price e) hi) (> (price e) (price mine)))))
; expect: (and (<= lo hi) (< (price mine) hi))
