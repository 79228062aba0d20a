cimport cython
from lpcli.linalg.sliced cimport Pass
from lpcli.linalg.vectors cimport total
from lpcli.methods.first_order.steps cimport DualSide, PrimalSide, Side
from lpcli.numeric.arrays cimport Index, Reals

cdef double FAR_AWAY


cdef class BlockReduction(Pass):
    cdef Side side
    cdef Reals objective, bound, gap, error, size, change, distance, coupling

    cdef inline void add_motion(self, Index block, Index first, Index end, Index shift) noexcept nogil


cdef class ColumnBlockReduction(BlockReduction):
    cdef Reals c
    cdef double primal_scale

    cdef void use(self, Index block, Index first, Index end, Index shift) noexcept nogil


cdef class RowBlockReduction(BlockReduction):
    cdef Reals activity

    cdef void use(self, Index block, Index first, Index end, Index shift) noexcept nogil
