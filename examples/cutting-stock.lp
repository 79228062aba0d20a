\ A column for each way to cut a roll. A vertex uses no more patterns than there are widths.
\ Rolls are 300 wide. Pattern p1011 cuts one piece of 135, none of 108, one of 93 and one of 42.
\ Try: lpcli solve examples/cutting-stock.lp --relax --method path-wide --crossover
Minimize
 rolls: p2000 + p1101 + p1011 + p1003 + p0202 + p0120 + p0112 + p0104 + p0030 + p0022 + p0014 + p0007
Subject To
 width135: 2 p2000 + p1101 + p1011 + p1003 >= 97
 width108: p1101 + 2 p0202 + p0120 + p0112 + p0104 >= 610
 width93: p1011 + 2 p0120 + p0112 + 3 p0030 + 2 p0022 + p0014 >= 395
 width42: p1101 + p1011 + 3 p1003 + 2 p0202 + 2 p0112 + 4 p0104 + 2 p0022 + 4 p0014 + 7 p0007 >= 211
General
 p2000 p1101 p1011 p1003 p0202 p0120 p0112 p0104 p0030 p0022 p0014 p0007
End
