"""Small enumerations that the simplex kernels share. They cimport them from `codes.pxd`."""

# The way in which a variable can enter the basis.
DOWN = -1  # from its upper bound
STAY = 0  # not at all: it is basic or fixed
UP = 1  # from its lower bound
EITHER = 2  # from between its bounds

# How an attempt at an iteration ends.
PIVOTED = 0
STALE = 1  # nothing was done, and the factors or the phase must be renewed first
OPTIMAL = 2
INFEASIBLE = 3
UNBOUNDED = 4
SET_ASIDE = 5  # the candidate was unfit, and the next attempt takes another
CUT_OFF = 6  # the dual simplex has used up its headroom
