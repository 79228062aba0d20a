cimport cython
from libc.math cimport INFINITY as inf, fabs, floor
from lpcli.integer.domain.codes cimport DECIDED, DRAFT, OBJECTIVE, PROVED, ROOT_PROOF
from lpcli.integer.domain.inequalities cimport Inequalities
from lpcli.integer.domain.trail cimport BoundTrail
from lpcli.integer.domain.witness cimport Witness
from lpcli.numeric.arrays cimport Codes, Flag, Index, Indices, Offset, Reals
from lpcli.numeric.storage cimport code_view, index_view, real_view

cdef double UNIT, LARGEST, SHRINKAGE, NARROWEST, SHORT_RANGE, DRIFT
cdef Offset PASSES, LEAST_PATIENCE


@cython.final
cdef class Domain:
    cdef readonly Index columns, conflict
    cdef readonly Reals bound, root_bound
    cdef readonly Codes is_integer, is_implied
    cdef readonly Inequalities rows
    cdef readonly BoundTrail trail
    cdef readonly Witness witness
    cdef public Offset work
    cdef Reals spare, reach
    cdef Indices queue
    cdef Codes is_queued
    cdef Index head, waiting, witness_left_at
    cdef Offset patience

    cpdef double lower(self, Index j) noexcept nogil
    cpdef double upper(self, Index j) noexcept nogil
    cdef Flag is_fixed(self, Index j) noexcept nogil
    cdef Flag is_binary(self, Index j) noexcept nogil
    cpdef Flag decide(self, Index literal, double value) except -1 nogil
    cdef int raise_bound(self, Index literal, double value, Index reason) except -1 nogil
    cpdef void undo(self, Index mark) noexcept nogil
    cpdef Flag propagate(self) except -1 nogil
    cdef Flag propagate_row(self, Index i) except -1 nogil
    cdef int limit_literal(self, Index literal, double most, Index reason) except -1 nogil
    cdef Flag is_worth(self, Index literal, double bound) noexcept nogil
    cdef inline void set_spare(self, Index i, double least) noexcept nogil
    cdef void enqueue(self, Index i) noexcept nogil
    cdef Index dequeue(self) noexcept nogil
    cdef void measure(self, Index i) noexcept nogil
    cpdef Flag settle_root(self, double cutoff) except -1 nogil
    cdef int learn_draft(self) except -1 nogil
    cdef int expect_loss(self, str step) except -1 nogil
