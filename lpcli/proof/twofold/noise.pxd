cimport cython
from libc.math cimport fabs, ilogb, isnan, ldexp
from lpcli.core.states cimport AT_ZERO, BASIC
from lpcli.numeric.arrays cimport Index, Reals
from lpcli.numeric.digits cimport tail_of
from lpcli.numeric.storage cimport real_view
from lpcli.proof.twofold.forms cimport LinearForms
from lpcli.proof.twofold.point cimport TwofoldPoint
from lpcli.proof.twofold.polyhedra cimport Polyhedron

ctypedef unsigned long long Word

cdef double EPSILON, MARGIN, COMPUTED_ERROR
cdef Index PROBES
cdef Word GOLDEN, MIXER


@cython.final
cdef class Noise:
    cdef readonly Reals size
    cdef TwofoldPoint point
    cdef Polyhedron polyhedron
    cdef LinearForms forms
    cdef Word draws

    cdef int probe_sums(self, Reals rounding) except -1
    cdef int probe_computed_numbers(self) except -1
    cdef double disturbance_of_form(self, Index i, Reals shift) noexcept
    cdef void take_in(self, Reals effect) noexcept
    cdef double nearest_bound(self, Index k, double value) noexcept
    cdef double error_of(self, double number) noexcept


cdef double computed_error(double number, Word draw) noexcept
cdef double scattered(Word key, Word draw) noexcept
