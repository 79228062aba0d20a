cimport cython
from libc.math cimport INFINITY as inf, floor
from lpcli.integer.bounding.node_lp cimport NodeLp
from lpcli.integer.cutoff cimport Cutoff
from lpcli.integer.domain.codes cimport PROVED
from lpcli.integer.domain.domain cimport Domain
from lpcli.integer.tree.branching cimport Branching
from lpcli.integer.tree.open_nodes cimport OpenNodes
from lpcli.integer.tree.paths cimport Paths
from lpcli.numeric.arrays cimport Flag, Index, Offset, Reals

cdef Index BEST_BOUND_TURN, LEAST_PLUNGE
cdef double PLUNGE_SHARE, SLIGHTEST


@cython.final
cdef class Frontier:
    cdef readonly Paths paths
    cdef readonly OpenNodes open
    cdef public double bound
    cdef Branching branching
    cdef NodeLp lp
    cdef Domain domain
    cdef Cutoff cutoff
    cdef Reals heard
    cdef Flag is_at_node, has_heard
    cdef Index child, sibling, plunge, inferences
    cdef Offset jumps
    cdef double objective, distance

    cpdef double least_bound(self) noexcept nogil
    cpdef Flag is_empty(self) noexcept nogil
    cdef Flag is_cut_off(self) noexcept nogil
    cpdef void close(self) noexcept nogil
    cdef int split(self, Index j, double value, double down, double up, double rest) except -1 nogil
    cdef Index add_child(self, Index literal, double value, double estimate) except -1 nogil
    cdef Flag advance(self) except -1 nogil
    cdef Index choose(self) noexcept nogil
    cdef Flag may_plunge(self, Index node) noexcept nogil
    cdef Flag needs_root(self) noexcept nogil
    cpdef Flag visit_root(self) except -1 nogil
    cdef Flag takes_heard_bounds(self) except -1 nogil
    cdef Flag enter(self, Index node, Flag is_near) except -1 nogil
