\ The duals (5/16, 0, 1/4) add the rows up to a proof that nothing beats the point (1/2, 5/4).
\ Try: lpcli solve examples/duality.lp --method potential
Maximize
 value: 2 x + 3 y
Subject To
 first:  4 x + 8 y <= 12
 second: 2 x +   y <= 3
 third:  3 x + 2 y <= 4
End
