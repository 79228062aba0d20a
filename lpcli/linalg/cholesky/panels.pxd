cimport cython
from libc.math cimport copysign
from lpcli.linalg.cholesky.dense cimport DenseBlocks
from lpcli.linalg.cholesky.runs cimport Runs
from lpcli.linalg.cholesky.supernodes cimport Supernodes
from lpcli.numeric.arrays cimport Codes, Flag, Index, Indices, Offset, Reals
from lpcli.numeric.sparse cimport SparseMatrix

cdef double SLICE_WORK, LOST_PIVOT, REPAIRED_PIVOT, ABOVE_NOISE, SMALL_UPDATE
cdef Index THIN, LEAF_WIDTH


@cython.final
cdef class PanelWorker:
    cdef public Index repaired
    cdef Runs runs
    cdef Supernodes nodes
    cdef DenseBlocks blocks
    cdef SparseMatrix lower
    cdef Reals value, pivot, scale
    cdef Indices local_row, place, next_update
    cdef Codes available
    cdef Index run, unfinished
    cdef Offset weighted_at, product_at
    cdef double work

    cdef Flag take_updates(self, Index s) noexcept nogil
    cdef Flag is_ready(self, Index update) noexcept nogil
    cdef void assemble(self, Index s) noexcept nogil
    cdef void apply_update(self, Index s, Index update) noexcept nogil
    cdef inline Offset column_start(self, Index s, Index j) noexcept nogil
    cdef inline void update_column(
        self, Offset column, Index j, Index rows, Offset a, Index stride, Index first, Index depth
    ) noexcept nogil
    cdef void scatter_product(self, Index s, Index rows, Index columns) noexcept nogil
    cdef void weigh(self, Offset block, Index stride, Index rows, Index first, Index depth) noexcept nogil
    cdef void factor_panel(self, Offset block, Index stride, Index rows, Index first, Index width) noexcept nogil
    cdef double sound_pivot(self, Index j, double pivot) noexcept nogil
