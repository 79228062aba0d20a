\ Production smoothing: a change of either sign is the difference of two columns that both cost.
\ Storing a unit for a season costs 2, and changing the output by a unit costs 3.
\ Try: lpcli solve examples/smoothing.lp --method long-step
Minimize
 cost: 2 stock1 + 2 stock2 + 2 stock3
     + 3 up2 + 3 down2 + 3 up3 + 3 down3 + 3 up4 + 3 down4
Subject To
 spring:  make1          - stock1 = 40
 summer:  make2 + stock1 - stock2 = 100
 autumn:  make3 + stock2 - stock3 = 60
 winter:  make4 + stock3          = 120
 change2: make2 - make1 - up2 + down2 = 0
 change3: make3 - make2 - up3 + down3 = 0
 change4: make4 - make3 - up4 + down4 = 0
End
