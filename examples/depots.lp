\ Depots with fixed costs. Three depots could supply four towns. One that is open costs its rent, however little it
\ ships. The relaxation opens each depot only as far as it is used, and so pays only a part of its rent.
\ Try: lpcli solve examples/depots.lp --relax
\ Then: lpcli solve examples/depots.lp --integer
Minimize
 cost: 400 open_north + 500 open_middle + 300 open_south
  + 2 north_a + 4 north_b + 9 north_c + 12 north_d
  + 7 middle_a + 3 middle_b + 2 middle_c + 8 middle_d
  + 13 south_a + 10 south_b + 6 south_c + 3 south_d
Subject To
 town_a: north_a + middle_a + south_a = 40
 town_b: north_b + middle_b + south_b = 30
 town_c: north_c + middle_c + south_c = 35
 town_d: north_d + middle_d + south_d = 45
 room_north: north_a + north_b + north_c + north_d - 100 open_north <= 0
 room_middle: middle_a + middle_b + middle_c + middle_d - 125 open_middle <= 0
 room_south: south_a + south_b + south_c + south_d - 100 open_south <= 0
Binary
 open_north open_middle open_south
End
