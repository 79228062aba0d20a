cimport cython
from libc.math cimport INFINITY as inf, fabs, isinf
from lpcli.integer.bounding.multipliers cimport Multipliers
from lpcli.integer.bounding.node_lp cimport NodeLp
from lpcli.integer.domain.codes cimport DRAFT
from lpcli.integer.domain.domain cimport UNIT
from lpcli.integer.domain.inequalities cimport Inequalities
from lpcli.numeric.arrays cimport Flag, Index, Reals
from lpcli.numeric.sparse cimport SparseMatrix

cdef double TIE


@cython.final
cdef class DualProof:
    cdef readonly Multipliers multipliers
    cdef NodeLp lp
    cdef Inequalities draft
    cdef SparseMatrix A
    cdef Reals row_lower, row_upper
    cdef double objective_error, constant, least, size

    cpdef double derive(self, Reals bound) noexcept nogil
    cdef void add_rows(self) noexcept nogil
    cdef void add_column(self, Index j, double lower, double upper) noexcept nogil
    cdef inline void add_term(self, Index literal, double a, double error, double bound) noexcept nogil
    cdef inline void add_constant(self, double term) noexcept nogil


cdef double least_product(double a, double lower, double upper) noexcept nogil
