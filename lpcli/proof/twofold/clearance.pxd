cimport cython
from libc.math cimport fabs
from lpcli.core.states cimport BASIC
from lpcli.numeric.arrays cimport Flag, Index, Reals
from lpcli.numeric.storage cimport real_view
from lpcli.proof.twofold.forms cimport LinearForms
from lpcli.proof.twofold.lost_terms cimport LostTerms, may_lose_terms
from lpcli.proof.twofold.noise cimport PROBES, Noise
from lpcli.proof.twofold.point cimport TwofoldPoint
from lpcli.proof.twofold.polyhedra cimport Polyhedron

cdef double EPSILON, MOST_AMPLIFICATION
cdef Index LONG_PROBES


@cython.final
cdef class Clearance:
    cdef readonly TwofoldPoint point
    cdef readonly Flag holds, gives_way
    cdef readonly Index violations, probes
    cdef Polyhedron polyhedron
    cdef LinearForms forms
    cdef Noise noise
    cdef Reals above_lower, below_upper
    cdef Flag has_long_noise

    cdef void measure_unknowns(self) noexcept
    cdef void measure_forms(self) noexcept
    cdef void measure(self, Index k) noexcept
    cdef void measure_roughly(self, Index k, double value) noexcept
    cdef Index count_violations(self) noexcept
    cdef int excuse_ties(self, Flag lets_long_numbers_give) except -1
    cdef int probe(self) except -1
    cdef Reals complete_noise(self)
    cpdef probe_long_numbers(self, Flag only_for_violations)
    cdef int break_ties(self) except -1
