cimport cython
from libc.math cimport fabs
from lpcli.core.states cimport AT_ZERO, BASIC
from lpcli.numeric.arrays cimport Flag, Index, Indices, Reals
from lpcli.numeric.storage cimport index_view, real_view
from lpcli.proof.twofold.lost_terms cimport LostTerms, may_lose_terms
from lpcli.proof.twofold.noise cimport Noise
from lpcli.proof.twofold.point cimport TwofoldPoint
from lpcli.proof.twofold.polyhedra cimport Polyhedron

cdef double EPSILON, MOST_AMPLIFICATION
cdef Index LONG_PROBES


@cython.final
cdef class Clearance:
    cdef readonly TwofoldPoint point
    cdef readonly Reals sums
    cdef readonly Flag holds, gives_way
    cdef readonly Index violations
    cdef Polyhedron polyhedron
    cdef Noise noise
    cdef Flag has_noise
    cdef Reals above_lower, below_upper
    cdef Indices suspects

    cdef void measure_unknowns(self) noexcept
    cdef void measure_forms(self, Reals sums, Reals errors) noexcept
    cdef Flag is_well_inside(self, Index k, double value, double error) noexcept
    cdef void measure(self, Index k, double rounding) noexcept
    cdef int watch(self, Indices forms) except -1
    cdef Indices suspect_forms(self)
    cdef void count_violations(self) noexcept
    cdef int excuse_ties(self, Flag lets_long_numbers_give) except -1
    cdef int probe_long_numbers(self, Flag only_for_violations) except -1
    cpdef Reals noise_of_all(self, Flag with_long_numbers)
    cdef int break_ties(self) except -1
