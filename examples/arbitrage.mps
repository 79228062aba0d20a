* Buy at 4 and sell at 5, never selling more than was bought. Nothing limits the trade.
NAME          arbitrage
OBJSENSE
    MAX
ROWS
 N  profit
 L  stock
COLUMNS
    buy       profit            -4   stock             -1
    sell      profit             5   stock              1
RHS
ENDATA
