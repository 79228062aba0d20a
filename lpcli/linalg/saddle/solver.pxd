from lpcli.numeric.arrays cimport Reals


cdef class SaddleSolver:
    cpdef factor(self, Reals theta)
    cpdef double solve(self, Reals f, Reals g, Reals x, Reals y, double tolerance) except? -1
