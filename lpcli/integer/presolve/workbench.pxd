cimport cython
from libc.math cimport INFINITY as inf, fabs, isinf
from lpcli.integer.domain.domain cimport UNIT
from lpcli.integer.domain.witness cimport Witness
from lpcli.linalg.lu.pool cimport ListPool
from lpcli.numeric.arrays cimport Codes, Flag, Index, Indices, Offset, Reals
from lpcli.numeric.decimal_sum cimport DecimalSum
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport code_view, index_view


@cython.final
cdef class Workbench:
    cdef readonly Index row_count, column_count
    cdef ListPool rows, columns
    cdef readonly Reals row_lower, row_upper, allowance, rounding, lower, upper, cost
    cdef public Reals implied, witness
    cdef readonly Codes is_integer, is_implied, is_dropped, is_eliminated
    cdef Indices lengths
    cdef readonly list definitions
    cdef readonly double constant, objective_error
    cdef readonly Offset changes, work
    cdef public Flag is_infeasible
    cdef DecimalSum sum

    cdef inline Flag is_gone(self, Index j) noexcept
    cdef inline Flag is_binary(self, Index j) noexcept
    cdef inline Flag is_equation(self, Index i) noexcept
    cdef inline double limit(self, Index i, double sign) noexcept
    cdef void set_limit(self, Index i, double sign, double limit) noexcept
    cpdef void tighten(self, Index j, double lower, double upper) noexcept
    cdef void drop(self, Index i) noexcept
    cdef void tidy(self, Index i) noexcept
    cdef void shift(self, Index i, double a, double b) noexcept
    cdef void add_rounding(self, Index i, double error) noexcept
    cdef void add_to_constant(self, double a, double b) noexcept
    cpdef survey(self)
    cdef (double, double) most(self, Index i, double sign) noexcept
    cdef double excess(self, Index i, double sign, double limit) noexcept
    cdef double packing_side(self, Index i) noexcept
