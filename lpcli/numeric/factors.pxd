from lpcli.numeric.arrays cimport Flag, Reals


cdef class Factors:
    cdef object function

    cdef Reals solve(self, Reals right_side, Flag keeps_tiny)
