* Pack the most value into 10 kg. Each item is taken whole or not at all, so this is an integer program.
* Without --integer, lpcli solves its relaxation, which takes half of the stove, and warns that it did.
NAME          knapsack
OBJSENSE
    MAX
ROWS
 N  value
 L  weight
COLUMNS
    begin     'MARKER'                 'INTORG'
    tent      value             50   weight             5
    camera    value             36   weight             3
    stove     value             28   weight             4
    end       'MARKER'                 'INTEND'
RHS
    limit     weight            10
BOUNDS
 UP one       tent               1
 UP one       camera             1
 UP one       stove              1
ENDATA
