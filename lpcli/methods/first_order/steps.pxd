cimport cython
from lpcli.linalg.sliced cimport Pass, SlicedMatrix
from lpcli.numeric.arrays cimport Flag, Index, Offset, Reals
from lpcli.system.thread_pool cimport ThreadPool

cdef double drawn_in(double anchor, double reflection, double w) noexcept nogil


cdef class Side(Pass):
    cdef readonly Reals image, anchor, change
    cdef Reals lower, upper, latest
    cdef double size, weight
    cdef Flag is_kept

    cdef inline void take_step(self, double size, double weight, Flag is_kept) noexcept nogil
    cdef inline void keep(self, Index k, double value, double image) noexcept nogil
    cdef inline void anchor_at(self, Reals point) noexcept nogil


cdef class PrimalSide(Side):
    cdef Reals c

    cdef void use(self, Index block, Index first, Index end, Index shift) noexcept nogil
    cdef inline double projected(self, Index j, double x, double tau, double product) noexcept nogil


cdef class DualSide(Side):
    cdef Reals activity

    cdef void use(self, Index block, Index first, Index end, Index shift) noexcept nogil
    cdef inline double proximal(self, Index i, double sigma, double activity) noexcept nogil


@cython.final
cdef class Halpern:
    cdef readonly PrimalSide primal
    cdef readonly DualSide dual
    cdef readonly Offset age
