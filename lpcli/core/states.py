"""Where each variable stands at a vertex.

Inside a solve, a basis is one array of these codes: the columns, then the rows. Kernels cimport them (`states.pxd`).
"""

BASIC = 0
AT_LOWER = 1
AT_UPPER = 2
AT_ZERO = 3  # outside the basis with no bound to rest at, or with only stand-ins for infinity
