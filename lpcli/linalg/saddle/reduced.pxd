cimport cython
from lpcli.core.arrays cimport Index, Indices, Offset, Reals
from lpcli.core.sparse cimport SparseMatrix
from lpcli.linalg.ordering.tree cimport EliminationTree

cdef Offset SLICE_WORK
cdef double ROW_REGULARISATION, LATE_SHARE, DIAGONAL_SHARE


@cython.final
cdef class ReducedMatrix:
    cdef object team, deadline
    cdef list accumulators, slice_start
    cdef readonly SparseMatrix lower
    cdef SparseMatrix folded, folded_by_row, kept, border, early, late
    cdef Indices folded_columns, kept_columns, row_position, kept_position, twin
    cdef Reals theta, scale, shift, activity

    cdef assemble(self, Reals theta)
    cdef list cut_into_slices(self, Indices cursor)
    cdef void reduce(self, Reals f, Reals g, Reals reduced) noexcept nogil
    cdef void expand(self, Reals reduced, Reals f, Reals x, Reals y, Reals image) noexcept nogil
