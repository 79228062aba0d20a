\ A shop makes tables and chairs from wood and labour, and has an order for ten chairs.
\ Try: lpcli solve examples/shop.lp
Maximize
 profit: 70 tables + 30 chairs
Subject To
 wood: 4 tables + chairs <= 90
 labour: 3 tables + 2 chairs <= 100
 order: chairs >= 10
End
