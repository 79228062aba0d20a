cimport cython
from lpcli.linalg.ordering.tree cimport EliminationTree
from lpcli.numeric.arrays cimport Index, Indices, Offset, Reals
from lpcli.numeric.sparse cimport SparseMatrix

cdef Offset SLICE_WORK
cdef double ROW_REGULARISATION, LATE_SHARE, DIAGONAL_SHARE


@cython.final
cdef class ReducedMatrix:
    cdef object queue, deadline
    cdef list accumulators, slice_start
    cdef readonly SparseMatrix lower
    cdef SparseMatrix F, F_by_row, border, early, late
    cdef Indices eliminated_columns, kept_columns, position, kept_position, twin
    cdef Reals theta, scale

    cdef assemble(self, Reals theta)
    cdef void regularise(self, Index j) noexcept nogil
    cdef list cut_into_slices(self, Indices cursor)
