* Two mills ship all their flour to three towns, which take exactly what they need.
* Supply equals demand, so any one of the five rows follows from the other four.
NAME          transport
ROWS
 N  cost
 E  north
 E  south
 E  ash
 E  birch
 E  cedar
COLUMNS
    n_ash     cost               4   north              1
    n_ash     ash                1
    n_birch   cost               6   north              1
    n_birch   birch              1
    n_cedar   cost               9   north              1
    n_cedar   cedar              1
    s_ash     cost               7   south              1
    s_ash     ash                1
    s_birch   cost               5   south              1
    s_birch   birch              1
    s_cedar   cost               3   south              1
    s_cedar   cedar              1
RHS
    tons      north             50   south             40
    tons      ash               30   birch             35
    tons      cedar             25
ENDATA
