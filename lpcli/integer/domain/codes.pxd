cdef enum:
    DRAFT = 0
    ROOT_PROOF = 1
    OBJECTIVE = 2

cdef enum:
    DECIDED = -1
    PROVED = -2
