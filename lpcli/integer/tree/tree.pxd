cimport cython
from libc.math cimport INFINITY as inf, floor
from lpcli.integer.bounding.bounder cimport Bounder
from lpcli.integer.bounding.fractional cimport Fractions
from lpcli.integer.bounding.node_lp cimport NodeLp
from lpcli.integer.cutoff cimport Cutoff
from lpcli.integer.domain.codes cimport PROVED, ROOT_PROOF
from lpcli.integer.domain.domain cimport Domain
from lpcli.integer.heuristics.diving cimport Diving
from lpcli.integer.heuristics.rounding cimport Rounding
from lpcli.integer.tree.branching cimport Branching
from lpcli.integer.tree.frontier cimport Frontier
from lpcli.integer.tree.learning cimport Learning
from lpcli.integer.pseudocosts cimport Pseudocosts
from lpcli.integer.tree.settling cimport settle
from lpcli.methods.simplex.codes cimport INFEASIBLE, OPTIMAL
from lpcli.numeric.arrays cimport Flag, Index, Offset, Reals

cdef Offset PIVOTS_PER_VARIABLE, LEAST_PIVOTS, LEAST_TRIAL_PIVOTS, MOST_TRIAL_PIVOTS
cdef Index MOST_TURNS
cdef double DIVING_SHARE, LEAST_DIVING, SUCCESS, DIVE_LENGTH


@cython.final
cdef class Tree:
    cdef readonly Bounder bounder
    cdef readonly NodeLp lp
    cdef readonly Domain domain
    cdef readonly Cutoff cutoff
    cdef readonly Pseudocosts pseudocosts
    cdef readonly Learning learning
    cdef readonly Branching branching
    cdef readonly Rounding rounding
    cdef readonly Diving diving
    cdef readonly Frontier frontier
    cdef readonly Offset nodes
    cdef readonly double least_lost
    cdef Fractions fractions
    cdef readonly object referee
    cdef object guided_by
    cdef Flag rounds, dives
    cdef Offset most_pivots, node_pivots

    cdef Flag is_fractional(self) except -1 nogil
    cdef int visit(self) except -1 nogil
    cdef Flag survives_bounding(self) except -1 nogil
    cdef void observe_branch(self, Flag is_pruned) noexcept nogil
    cdef Flag finds_better_point(self) except -1 nogil
    cdef Flag is_time_to_dive(self) noexcept nogil
    cdef int offer(self, Reals x, str source) except -1 nogil
    cdef Flag excludes_dead_branch(self) except -1 nogil
    cdef int branch(self) except -1 nogil
    cdef int finish(self) except -1 nogil
