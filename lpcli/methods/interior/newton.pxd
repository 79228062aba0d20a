cimport cython
from lpcli.core.arrays cimport Flag, Index, Reals
from lpcli.linalg.saddle.solver cimport SaddleSolver
from lpcli.linalg.vectors cimport largest, set_multiple
from lpcli.methods.interior.point cimport Point
from lpcli.methods.interior.residuals cimport Residuals

cdef double FREE_REACH, ACCURACY, MU_SHARE, ROUNDING, HARMLESS


@cython.final
cdef class NewtonSystem:
    cdef object solver
    cdef public double unit
    cdef Residuals residuals
    cdef Point point
    cdef Index columns, boxed
    cdef Reals curvature, reciprocal, target, f, g
    cdef double tolerance, harmful
