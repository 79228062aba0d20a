\ A relaxation that is not whole: it takes half of each corner of a pentagon, where a cover needs 3.
\ Try: lpcli solve examples/vertex-cover.lp --relax --method affine
Minimize
 corners: a + b + c + d + e
Subject To
 side_ab: a + b >= 1
 side_bc: b + c >= 1
 side_cd: c + d >= 1
 side_de: d + e >= 1
 side_ea: e + a >= 1
General
 a b c d e
End
