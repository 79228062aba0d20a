\ A model on which the simplex method cycles: Hall and McKinnon's example (2004), with a last row to bound it.
\ By Dantzig's rule, tableau 7 is tableau 1 again. After 30 pivots that move nothing, lpcli perturbs the bounds.
\ With --pivot bland or --pivot lexicographic, no basis comes twice.
\ Try: lpcli solve examples/cycling.lp --pivot dantzig --tableau
Maximize
 gain: 2.3 x1 + 2.15 x2 - 13.55 x3 - 0.4 x4
Subject To
 first:   0.4 x1 + 0.2 x2 - 1.4 x3 - 0.2 x4 <= 0
 second: -7.8 x1 - 1.4 x2 + 7.8 x3 + 0.4 x4 <= 0
 total:       x1 +     x2 +     x3 +     x4 <= 1
End
