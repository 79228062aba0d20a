\ Beale's degenerate model, on which the textbook simplex method cycles. Bland's rule cannot.
\ Try: lpcli solve examples/cycling.lp --pivot bland --tableau
Maximize
 gain: 0.75 x1 - 20 x2 + 0.5 x3 - 6 x4
Subject To
 first:  0.25 x1 -  8 x2 -     x3 + 9 x4 <= 0
 second: 0.5  x1 - 12 x2 - 0.5 x3 + 3 x4 <= 0
 third:                        x3        <= 1
End
