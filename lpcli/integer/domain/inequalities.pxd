cimport cython
from libc.math cimport INFINITY as inf, fabs
from lpcli.integer.domain.codes cimport DRAFT, OBJECTIVE, ROOT_PROOF
from lpcli.linalg.lu.pool cimport ListPool
from lpcli.numeric.arrays cimport Codes, Flag, Index, Indices, Reals
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport code_view, index_view, real_view

cdef Index MOST_LEARNED
cdef double ROUNDING


@cython.final
cdef class Inequalities:
    cdef readonly Index count, first_learned, capacity
    cdef ListPool terms, watchers
    cdef Reals limit, base
    cdef Codes has_cutoff
    cdef Indices uses
    cdef double cutoff

    cdef int add_side(self, SparseMatrix rows, Index i, double sign, double limit) except -1
    cdef void clear_draft(self) noexcept nogil
    cdef void add_to_draft(self, Index literal, double a) noexcept nogil
    cdef void set_limit(self, Index i, double base, Flag has_cutoff) noexcept nogil
    cdef void copy_draft(self, Index i) noexcept nogil
    cdef Index keep_draft(self) except -1 nogil
    cdef int watch(self, Index i) except -1 nogil
    cdef void forget_unused(self) noexcept nogil
    cdef void renumber_watchers(self) noexcept nogil
    cdef void move(self, Index i, Index target) noexcept nogil
