cimport cython
from libc.math cimport fabs, isinf
from lpcli.core.states cimport BASIC
from lpcli.core.view cimport ProblemView
from lpcli.numeric.accurate cimport Sums, reduced_costs
from lpcli.numeric.arrays cimport Codes, Flag, Index, Reals
from lpcli.numeric.storage cimport code_view
from lpcli.proof.measures cimport Measure, Miss, larger
from lpcli.proof.primal cimport Primal
from lpcli.proof.units cimport Units

cdef double DUAL_SHARE, LARGEST_UNIT, ROUNDING


@cython.final
cdef class Dual:
    cdef readonly object y, z, reported
    cdef readonly Measure wrong, small, hidden
    cdef ProblemView problem
    cdef Primal primal
    cdef Units units
    cdef Sums sums
    cdef Miss column
    cdef Reals price
    cdef readonly Codes is_error
    cdef double promised

    cdef void keep_right_signs(self, Reals duals) noexcept
    cdef int measure_errors(self, Reals reported) except -1
    cdef Flag reads_as_error(self, Index j) noexcept
    cdef double wrong_sign(self) noexcept
    cdef double small_wrong_sign(self, Index j) noexcept
    cdef double hidden_wrong_sign(self) noexcept
    cdef double largest_unit(self) noexcept
    cdef double complementary_bound(self, Index j) noexcept
    cdef Flag is_basic(self, Index k) noexcept
    cdef (double, double) gap(self) noexcept
