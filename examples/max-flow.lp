\ Maximum flow. The pipes with a reduced cost form a minimum cut.
\ The column a_b is the flow from junction a to junction b; s is the source and t the sink.
\ Try: lpcli solve examples/max-flow.lp --method dual-simplex
Maximize
 flow: s_a + s_b
Subject To
 a: s_a - a_b - a_c = 0
 b: s_b + a_b - b_d = 0
 c: a_c - c_d - c_t = 0
 d: b_d + c_d - d_t = 0
Bounds
 s_a <= 9
 s_b <= 6
 a_b <= 3
 a_c <= 5
 b_d <= 7
 c_d <= 2
 c_t <= 4
 d_t <= 10
End
