\ The simplex method walks from corner to corner of a polygon, and ends at (3, 2).
\ Try: lpcli solve examples/polygon.lp --pivot dantzig --tableau
Maximize
 total: x + y
Subject To
 left:  - x +   y <= 1
 top:     x + 6 y <= 15
 right: 4 x -   y <= 10
End
