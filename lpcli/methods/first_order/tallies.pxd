cimport cython
from lpcli.linalg.sliced cimport Pass
from lpcli.linalg.vectors cimport total
from lpcli.methods.first_order.steps cimport DualSide, PrimalSide, Side
from lpcli.numeric.arrays cimport Index, Reals

cdef double FAR_AWAY


cdef class Tally(Pass):
    cdef Side side
    cdef Reals objective, bound, gap, error, size, change, distance, coupling

    cdef inline void add_motion(self, Index block, Index first, Index end, Index shift) noexcept nogil


cdef class ColumnTally(Tally):
    cdef Reals c
    cdef double amount

    cdef void use(self, Index block, Index first, Index end, Index shift) noexcept nogil


cdef class RowTally(Tally):
    cdef void use(self, Index block, Index first, Index end, Index shift) noexcept nogil
