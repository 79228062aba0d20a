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
    cdef SparseMatrix folded, folded_by_row, border, early, late
    cdef Indices folded_columns, kept_columns, node, position, kept_position, twin
    cdef Reals theta, scale, shift

    cdef assemble(self, Reals theta)
    cdef list cut_into_slices(self, Indices cursor)
