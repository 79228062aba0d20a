cdef enum:
    DOWN = -1
    STAY = 0
    UP = 1
    EITHER = 2

cdef enum:
    PIVOTED = 0
    STALE = 1
    OPTIMAL = 2
    INFEASIBLE = 3
    UNBOUNDED = 4
    SET_ASIDE = 5
    CUT_OFF = 6
