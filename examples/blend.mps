* The cheapest 100 kg of feed with at least 18 kg of protein and between 5 and 7 kg of fibre.
* It shows an equality, a ranged row and bounds on columns.
NAME          blend
ROWS
 N  cost
 E  weight
 G  protein
 G  fibre
COLUMNS
    maize     cost            0.20   weight             1
    maize     protein         0.09   fibre           0.02
    oats      cost            0.25   weight             1
    oats      protein         0.12   fibre           0.11
    soy       cost            0.45   weight             1
    soy       protein         0.45   fibre           0.06
    bran      cost            0.15   weight             1
    bran      protein         0.15   fibre           0.10
RHS
    need      weight           100   protein           18
    need      fibre              5
RANGES
    spread    fibre              2
BOUNDS
 LO stock     oats              10
 UP stock     bran              25
ENDATA
