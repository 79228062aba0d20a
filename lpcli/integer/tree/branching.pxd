cimport cython
from libc.math cimport INFINITY as inf, floor
from lpcli.integer.bounding.bounder cimport Bounder
from lpcli.integer.bounding.fractional cimport Fractions
from lpcli.integer.bounding.node_lp cimport NodeLp
from lpcli.integer.bounding.snapshot cimport Snapshot
from lpcli.integer.domain.domain cimport Domain
from lpcli.integer.tree.learning cimport Learning
from lpcli.integer.pseudocosts cimport Pseudocosts
from lpcli.methods.simplex.codes cimport INFEASIBLE
from lpcli.numeric.arrays cimport Flag, Index, Offset, Reals
from lpcli.numeric.storage cimport real_view

cdef Index LOOKAHEAD, MOST_TRIALS
cdef double LAST_RESORT, SHARE, FREE_WORK


@cython.final
cdef class Branching:
    cdef Bounder bounder
    cdef NodeLp lp
    cdef Domain domain
    cdef Fractions fractions
    cdef Pseudocosts pseudocosts
    cdef Learning learning
    cdef Snapshot snapshot
    cdef Reals score
    cdef readonly Offset work, trials, dead_ends
    cdef Offset most_pivots
    cdef Index reliability, choice, dead_literal
    cdef double objective, down, up

    cdef Flag choose(self) except -1 nogil
    cdef int take_snapshot(self) except -1 nogil
    cdef void score_by_pseudocosts(self) noexcept nogil
    cdef Index best_untried(self) noexcept nogil
    cdef Flag may_try(self, Index j) noexcept nogil
    cdef double try_branch(self, Index literal, double value) except? -1 nogil
    cdef double estimate(self) noexcept nogil
