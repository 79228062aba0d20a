* The workshop promises 60 tables and 30 chairs, which would take 330 hours of labour. It has 280.
NAME          overbooked
ROWS
 N  cost
 L  labour
 G  order1
 G  order2
COLUMNS
    tables    cost              50   labour             4
    tables    order1             1
    chairs    cost              20   labour             3
    chairs    order2             1
RHS
    limit     labour           280   order1            60
    limit     order2            30
ENDATA
