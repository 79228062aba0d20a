cimport cython
from lpcli.linalg.saddle.solver cimport SaddleSolver
from lpcli.linalg.vectors cimport largest, set_multiple
from lpcli.methods.interior.point cimport Point
from lpcli.methods.interior.residuals cimport Residuals
from lpcli.numeric.arrays cimport Flag, Index, Reals
from lpcli.system.thread_pool cimport ThreadPool, Sweep

cdef double FREE_REACH, ACCURACY, MU_SHARE, ROUNDING, LARGEST_SHARE, HARMLESS


cdef class _Aiming(Sweep):
    cdef Reals target
    cdef Point point, direction
    cdef double product

    cdef void over(self, Index block, Index first, Index end) noexcept nogil


cdef class _Elimination(Sweep):
    cdef Reals target, reciprocal, f
    cdef Residuals residuals
    cdef Point point, direction
    cdef Index boxed
    cdef double weight
    cdef Flag is_solved

    cdef eliminate(self, Residuals residuals, double weight)
    cdef complete(self, Point direction)
    cdef void over(self, Index block, Index first, Index end) noexcept nogil
    cdef void find_right_hand_side(self, Index first, Index end) noexcept nogil
    cdef void find_the_rest(self, Index first, Index end) noexcept nogil


@cython.final
cdef class NewtonSystem:
    cdef object solver
    cdef public double unit
    cdef Residuals residuals
    cdef Point point
    cdef Index columns, boxed
    cdef Reals curvature, reciprocal, g
    cdef readonly Reals target
    cdef _Aiming aiming
    cdef _Elimination elimination
    cdef double tolerance, harmful
    cdef move_into_products(self, Reals error, Point direction)
