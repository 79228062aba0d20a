cimport cython
from libc.math cimport copysign
from lpcli.core.arrays cimport Flag, Index, Indices, Offset, Reals
from lpcli.core.sparse cimport SparseMatrix
from lpcli.linalg.cholesky.dense cimport DenseBlocks
from lpcli.linalg.cholesky.factor cimport SymmetricFactor
from lpcli.linalg.cholesky.supernodes cimport Supernodes

cdef double SLICE_WORK, LOST_PIVOT, REPAIRED_PIVOT, ABOVE_NOISE
cdef Index NARROW, LEAF_WIDTH


@cython.final
cdef class SupernodalFactor(SymmetricFactor):
    cdef readonly Index repaired
    cdef object deadline
    cdef Supernodes nodes
    cdef DenseBlocks blocks
    cdef SparseMatrix lower
    cdef Reals value, pivot, scale
    cdef Indices local_row
    cdef Offset weighted_at, product_at, vector_at
    cdef double work

    cdef Index factor_from(self, Index s) noexcept nogil
    cdef void assemble(self, Index s) noexcept nogil
    cdef void apply_update(self, Index s, Index update) noexcept nogil
    cdef void subtract_outer_product(self, Index s, Index update) noexcept nogil
    cdef void scatter_product(self, Index s, Index begin, Index rows, Index columns) noexcept nogil
    cdef void weigh(self, Offset block, Index stride, Index rows, Index first, Index depth) noexcept nogil
    cdef void factor_panel(self, Offset block, Index stride, Index rows, Index first, Index width) noexcept nogil
    cdef double sound_pivot(self, Index j, double pivot) noexcept nogil
    cdef void forward(self, Index s, Reals x) noexcept nogil
    cdef void backward(self, Index s, Reals x) noexcept nogil
    cdef Index width(self, Index s) noexcept nogil
    cdef Index height(self, Index s) noexcept nogil
    cdef Offset column_at(self, Index s, Index j) noexcept nogil
