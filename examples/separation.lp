\ The line y = slope x + height that parts two sets of points by the widest vertical margin.
\ (0, 3), (2, 4) and (4, 7) lie above it; (1, 1), (3, 3) and (5, 2) below.
\ Try: lpcli solve examples/separation.lp --method barrier
Maximize
 width: margin
Subject To
 above1: 0 slope + height + margin <= 3
 above2: 2 slope + height + margin <= 4
 above3: 4 slope + height + margin <= 7
 below1: 1 slope + height - margin >= 1
 below2: 3 slope + height - margin >= 3
 below3: 5 slope + height - margin >= 2
Bounds
 slope free
 height free
 margin free
End
