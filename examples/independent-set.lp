\ A relaxation that is far off. Invite as many of six people as you can, but no two who quarrel. They all quarrel,
\ so only one can come. The relaxation invites half of each, and with n people it would invite n/2.
\ Try: lpcli solve examples/independent-set.lp --relax --method affine --set variant=primal
Maximize
 guests: a + b + c + d + e + f
Subject To
 quarrel_ab: a + b <= 1
 quarrel_ac: a + c <= 1
 quarrel_ad: a + d <= 1
 quarrel_ae: a + e <= 1
 quarrel_af: a + f <= 1
 quarrel_bc: b + c <= 1
 quarrel_bd: b + d <= 1
 quarrel_be: b + e <= 1
 quarrel_bf: b + f <= 1
 quarrel_cd: c + d <= 1
 quarrel_ce: c + e <= 1
 quarrel_cf: c + f <= 1
 quarrel_de: d + e <= 1
 quarrel_df: d + f <= 1
 quarrel_ef: e + f <= 1
Bounds
 a <= 1
 b <= 1
 c <= 1
 d <= 1
 e <= 1
 f <= 1
General
 a b c d e f
End
