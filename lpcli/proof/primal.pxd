cimport cython
from libc.math cimport INFINITY as inf, fabs, isinf
from lpcli.core.states cimport AT_LOWER, AT_UPPER, BASIC
from lpcli.core.view cimport ProblemView
from lpcli.numeric.accurate cimport Sums
from lpcli.numeric.arrays cimport Codes, Flag, Index, Reals
from lpcli.proof.measures cimport Measure, Miss, larger
from lpcli.proof.units cimport Units

cdef double LARGEST_UNIT


@cython.final
cdef class Primal:
    cdef readonly object x, activities
    cdef readonly Measure visible, small, hidden, off_vertex
    cdef readonly double largest_violation
    cdef ProblemView problem
    cdef Units units
    cdef Sums sums
    cdef Miss row
    cdef Reals value, noise
    cdef Codes states
    cdef Flag has_basis, has_noise

    cdef void place(self, Reals values) noexcept
    cdef int measure_violations(self) except -1
    cdef int measure_distances(self) except -1
    cdef double visible_error(self, Index i) noexcept
    cdef double small_error(self, Index i) except? -1
    cdef double hidden_error(self, Index i) noexcept
    cdef double unit(self, Index i) noexcept
    cdef void select_row(self, Index i, double amount) noexcept
    cdef double violation(self, Index i) noexcept
    cdef double distance(self, Index i) noexcept
    cdef double over_lower(self, Index i) noexcept
    cdef double over_upper(self, Index i) noexcept
