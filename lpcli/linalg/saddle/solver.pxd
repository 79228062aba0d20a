from lpcli.core.arrays cimport Reals


cdef class SaddleSolver:
    cpdef factor(self, Reals theta)
    cpdef solve(self, Reals f, Reals g, Reals x, Reals y, double tolerance)
