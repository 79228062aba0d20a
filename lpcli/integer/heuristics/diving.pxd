cimport cython
from libc.math cimport INFINITY as inf, fabs, floor
from lpcli.integer.bounding.fractional cimport Fractions
from lpcli.integer.bounding.node_lp cimport NodeLp
from lpcli.integer.bounding.snapshot cimport Snapshot
from lpcli.integer.domain.domain cimport Domain
from lpcli.integer.heuristics.rounding cimport Rounding
from lpcli.integer.pseudocosts cimport Pseudocosts
from lpcli.methods.simplex.codes cimport OPTIMAL
from lpcli.numeric.arrays cimport Flag, Index, Offset, Reals
from lpcli.numeric.copying cimport copy_reals
from lpcli.numeric.storage cimport real_view

cdef Index BY_LENGTH, BY_PSEUDOCOSTS, BY_LOCKS, BY_FRACTION, BY_GUIDE, RULES, MOST_RETREATS
cdef double SHORTEST, SLIGHT, SET_BACK


@cython.final
cdef class Diving:
    cdef NodeLp lp
    cdef Domain domain
    cdef Fractions fractions
    cdef Rounding rounding
    cdef Pseudocosts pseudocosts
    cdef Snapshot snapshot
    cdef readonly Reals x
    cdef public Reals guide
    cdef readonly Offset work, dives, successes
    cdef Offset most_pivots
    cdef Index rule
    cdef double cutoff

    cpdef Flag finds_point(self, double cutoff, double most_work) except -1 nogil
    cpdef Flag completes(self, Reals point, double cutoff) except -1 nogil
    cdef int go_back(self, Index mark, Offset started) except -1 nogil
    cdef Flag descends(self, double end) except -1 nogil
    cdef Flag steps(self, Index literal, double value) except -1 nogil
    cdef (Index, double) choose(self) noexcept nogil
    cdef double badness(self, Index literal, double distance) noexcept nogil
