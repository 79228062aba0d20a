cimport cython
from libc.math cimport fabs, ilogb, ldexp
from lpcli.core.states cimport AT_ZERO, BASIC
from lpcli.numeric.arrays cimport Codes, Index, Indices, Reals
from lpcli.numeric.components cimport components
from lpcli.numeric.digits cimport is_long
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport code_view, real_view
from lpcli.proof.twofold.point cimport TwofoldPoint
from lpcli.proof.twofold.polyhedra cimport Polyhedron

ctypedef unsigned long long Word

cdef double EPSILON, MARGIN, LONG_ERROR
cdef Index PROBES
cdef Word GOLDEN, MIXER


@cython.final
cdef class Noise:
    cdef readonly Reals size
    cdef Reals disturbance
    cdef Indices watched
    cdef TwofoldPoint point
    cdef Polyhedron polyhedron
    cdef SparseMatrix forms
    cdef Index probes

    cdef int probe_sums(self, Reals rounding) except -1
    cdef int probe_long_numbers(self) except -1
    cdef Index disturbed(self, Index t) noexcept
    cdef double error_of_form(self, Index i) noexcept
    cdef double error_of_bound(self, Index k, double value) noexcept
    cdef void take_in_forms(self, Reals change) noexcept
    cdef void take_in(self, Index k, double change) noexcept
    cdef int withdraw_where_it_shows(self) except -1
    cdef double amplification(self) except -1


cdef double last_digit_error(double number, Word draw) noexcept
cdef double scattered(Word key, Word draw) noexcept
