cimport cython
from lpcli.core.arrays cimport Index, Indices, Offset, Reals
from lpcli.core.sparse cimport SparseMatrix
from lpcli.linalg.ordering.tree cimport EliminationTree

cdef Offset SLICE_WORK
cdef double ROW_REGULARISATION, LATE_SHARE, DIAGONAL_SHARE


@cython.final
cdef class ReducedMatrix:
    cdef object deadline
    cdef readonly SparseMatrix lower
    cdef SparseMatrix folded, folded_by_row, border, early, late
    cdef Indices folded_columns, kept_columns, row_position, kept_position, cursor
    cdef Reals theta, scale, shift, accumulator

    cdef assemble(self, Reals theta)
    cdef Index assemble_from(self, Index j) noexcept nogil
    cdef void reduce(self, Reals f, Reals g, Reals reduced) noexcept nogil
    cdef void expand(self, Reals reduced, Reals f, Reals x, Reals y) noexcept nogil
