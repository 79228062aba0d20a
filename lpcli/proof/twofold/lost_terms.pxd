cimport cython
from libc.math cimport fabs
from lpcli.core.states cimport BASIC
from lpcli.numeric.arrays cimport Flag, Index, Reals
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport real_view
from lpcli.proof.twofold.noise cimport Noise
from lpcli.proof.twofold.point cimport TwofoldPoint
from lpcli.proof.twofold.polyhedra cimport Polyhedron

cdef double EPSILON, LOST


@cython.final
cdef class LostTerms:
    cdef TwofoldPoint point
    cdef Polyhedron polyhedron
    cdef SparseMatrix forms
    cdef Noise noise
    cdef Reals total, rounding, effect
    cdef Index count

    cdef void collect(self, Index i) noexcept
    cdef int find_effect(self) except -1


cdef Flag may_lose_terms(TwofoldPoint point) noexcept
cdef Flag loses_terms(TwofoldPoint point, Index i) noexcept
