\ The largest circle in a polygon: with normals of length 1, each row is a distance to a side.
\ Try: lpcli solve examples/largest-circle.lp --method ellipsoid
Maximize
 size: radius
Subject To
 bottom:           -     y + radius <= 0
 left:   -     x           + radius <= 0
 slope:    0.6 x   + 0.8 y + radius <= 4.8
 right:        x           + radius <= 7
Bounds
 x free
 y free
End
