from libc.math cimport INFINITY as inf
from lpcli.linalg.lu.vector cimport SparseVector
from lpcli.methods.simplex.codes cimport PIVOTED, SET_ASIDE, STALE
from lpcli.methods.simplex.history cimport History
from lpcli.methods.simplex.pivot_row cimport PivotRow
from lpcli.methods.simplex.state cimport State
from lpcli.numeric.arrays cimport Flag, Index, Offset

cdef Offset SLICE_WORK, PIVOT_WORK
cdef double AGREEMENT, ROUGH_AGREEMENT, RETURN_WORK, REFRESH_WORK, FRESH_PIVOT, WORN_PIVOT


cdef class Engine:
    cdef readonly State state
    cdef readonly History history
    cdef readonly Index phase, pivots, entering, leaving
    cdef readonly Flag perturbed
    cdef public double headroom
    cdef PivotRow row
    cdef SparseVector column, rho

    cpdef Index run(self, Index most_pivots, double most_work) except -1
    cpdef refresh(self)
    cdef Index iterate(self) except -1 nogil
    cdef Flag pivots_agree(self, double from_column, double from_row) noexcept nogil
    cdef int exchange(self, Index position, Index entering, double value, double pivot, Flag to_upper) except -1 nogil
