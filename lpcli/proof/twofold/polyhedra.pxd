cimport cython
from libc.math cimport INFINITY as inf, fabs, isinf
from lpcli.core.states cimport AT_LOWER, AT_UPPER, AT_ZERO, BASIC
from lpcli.core.view cimport ProblemView
from lpcli.numeric.arrays cimport Codes, Flag, Index, Reals
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport code_view, real_view
from lpcli.proof.twofold.forms cimport rows_as_forms

cdef double EPSILON


@cython.final
cdef class Polyhedron:
    cdef readonly SparseMatrix forms
    cdef readonly Index size, variables
    cdef readonly Reals lower, upper
    cdef readonly Codes states

    cdef (double, double) rough_sum(self, Index i, Reals values) noexcept
    cdef void find_rough_sums(self, Reals values, Reals sums, Reals errors) noexcept
    cdef Index length(self, Index i) noexcept
    cdef void limit(self, Index k, double level, Flag from_below, Flag from_above) noexcept
    cdef double miss(self, Index k, double value) noexcept
    cdef double resting_value(self, Index k) noexcept


cpdef Polyhedron feasible_set(ProblemView problem)
cdef Polyhedron within_bounds(ProblemView problem, SparseMatrix rows)
