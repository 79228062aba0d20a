\ A fit by least absolute errors ignores the outlier (4, 20), and finds y = 2x + 1.
\ Try: lpcli solve examples/line-fit.lp --method path-narrow
Minimize
 error: over1 + under1 + over2 + under2 + over3 + under3 + over4 + under4 + over5 + under5
Subject To
 point1: 1 slope + height + over1 - under1 = 3
 point2: 2 slope + height + over2 - under2 = 5
 point3: 3 slope + height + over3 - under3 = 7
 point4: 4 slope + height + over4 - under4 = 20
 point5: 5 slope + height + over5 - under5 = 11
Bounds
 slope free
 height free
End
