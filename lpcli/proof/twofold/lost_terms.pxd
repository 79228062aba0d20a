cimport cython
from libc.math cimport fabs
from lpcli.core.states cimport BASIC
from lpcli.numeric.arrays cimport Flag, Index, Reals
from lpcli.numeric.storage cimport real_view
from lpcli.proof.twofold.forms cimport LinearForms
from lpcli.proof.twofold.noise cimport PROBES, Noise
from lpcli.proof.twofold.point cimport TwofoldPoint

cdef double EPSILON, LOST


@cython.final
cdef class LostTerms:
    cdef TwofoldPoint point
    cdef LinearForms forms
    cdef Noise noise
    cdef Reals total, rounding, effect
    cdef Index count

    cdef void collect(self, Index i) noexcept
    cdef void add_errors_of_effect(self) noexcept


cdef Flag may_lose_terms(TwofoldPoint point) noexcept
cdef Flag loses_terms(TwofoldPoint point, Index i) noexcept
