cimport cython
from libc.math cimport INFINITY as inf, fabs
from lpcli.explanations.rates cimport STEPS, Rates
from lpcli.methods.simplex.codes cimport EITHER
from lpcli.methods.simplex.solves cimport MAGNIFICATION
from lpcli.methods.simplex.state cimport State
from lpcli.numeric.arrays cimport Index, Reals

cdef double PLAIN_SHARE


@cython.final
cdef class Steps:
    cdef Rates rates
    cdef State state
    cdef Reals d, above_lower, below_upper
    cdef double least_rate, down, up, small_down, small_up

    cdef void test_row(self, double least_rate) noexcept
    cdef void test_column(self, double least_rate) noexcept
    cdef void begin(self, double least_rate) noexcept
    cdef bint small_rates_matter(self) noexcept
    cdef void keep_reduced_cost(self, Index j, double rate) noexcept
    cdef void keep_positive(self, double room, double rate) noexcept
