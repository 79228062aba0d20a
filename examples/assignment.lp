\ Every vertex of an assignment problem is whole, so no one's time is split between jobs.
\ Try: lpcli solve examples/assignment.lp --method pc --linsolve cg --crossover
Minimize
 hours: 9 ann_cook + 2 ann_wash + 7 ann_shop
      + 6 bob_cook + 4 bob_wash + 3 bob_shop
      + 5 cyd_cook + 8 cyd_wash + cyd_shop
Subject To
 ann:  ann_cook + ann_wash + ann_shop = 1
 bob:  bob_cook + bob_wash + bob_shop = 1
 cyd:  cyd_cook + cyd_wash + cyd_shop = 1
 cook: ann_cook + bob_cook + cyd_cook = 1
 wash: ann_wash + bob_wash + cyd_wash = 1
 shop: ann_shop + bob_shop + cyd_shop = 1
End
