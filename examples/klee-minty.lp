\ Dantzig's rule visits all 16 corners of this squashed cube, in 15 pivots.
\ Try: lpcli solve examples/klee-minty.lp --pivot dantzig --no-presolve --no-scale
Maximize
 height: 8 x1 + 4 x2 + 2 x3 + x4
Subject To
 face1:    x1                    <= 5
 face2:  4 x1 +   x2             <= 25
 face3:  8 x1 + 4 x2 +   x3      <= 125
 face4: 16 x1 + 8 x2 + 4 x3 + x4 <= 625
End
