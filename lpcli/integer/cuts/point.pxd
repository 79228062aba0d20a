cimport cython
from libc.math cimport INFINITY as inf, fabs, floor
from lpcli.integer.domain.domain cimport UNIT, Domain
from lpcli.numeric.arrays cimport Codes, Flag, Index, Indices, Offset, Reals
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport code_view, index_view, real_view

cdef double AT_BOUND, LARGEST_WHOLE


@cython.final
cdef class LpPoint:
    cdef readonly Index columns, rows
    cdef readonly SparseMatrix A, by_row
    cdef readonly Reals x, bound
    cdef readonly Codes is_integer
    cdef Indices switch
    cdef Reals slope, constant, variable_gap
    cdef public Offset work

    cdef void describe_row(self, Index i, double lower, double upper, Domain domain) noexcept nogil
    cdef void read_variable_bound(self, Index p, Index q, double sign, double limit) noexcept nogil
    cdef void offer_variable_bound(self, Index literal, Index switch, double slope, double constant) noexcept nogil
    cdef inline double value(self, Index literal) noexcept nogil
    cdef inline double gap(self, Index literal) noexcept nogil
    cdef double distance(self, Index v) noexcept nogil
    cdef Flag is_fractional(self, Index v) noexcept nogil
    cdef Flag counts_as_continuous(self, Index v) noexcept nogil
