cimport cython
from libc.math cimport INFINITY as inf, fabs
from lpcli.integer.domain.codes cimport DECIDED, DRAFT
from lpcli.integer.domain.domain cimport UNIT, Domain
from lpcli.integer.domain.inequalities cimport Inequalities
from lpcli.integer.domain.trail cimport BoundTrail
from lpcli.numeric.arrays cimport Codes, Flag, Index, Indices, Reals
from lpcli.numeric.sorting cimport sort_by_key
from lpcli.numeric.storage cimport code_view, index_view, real_view

cdef Index GROWTH


@cython.final
cdef class ConflictAnalysis:
    cdef Domain domain
    cdef Inequalities rows
    cdef BoundTrail trail
    cdef Index longest, marked, at_last_level, last_decision, count
    cdef Codes is_marked
    cdef Indices change, order, clause
    cdef Reals gain, key

    cdef Flag finds_clause(self, Index i) except -1 nogil
    cdef Index resolve(self) noexcept nogil
    cdef Flag is_at_top(self, Index t) noexcept nogil
    cdef double value_after(self, Index t) noexcept nogil
    cdef double collect(self, Index i, Index end, Index assumed, double value) noexcept nogil
    cdef void mark_needed(self, double excess) noexcept nogil
    cdef void write_clause(self, Index length) noexcept nogil
