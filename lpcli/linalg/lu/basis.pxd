cimport cython
from libc.math cimport INFINITY as inf
from lpcli.linalg.lu.markowitz cimport Elimination
from lpcli.linalg.lu.pool cimport ListPool
from lpcli.linalg.lu.slack_rows cimport SlackRows
from lpcli.linalg.lu.substitution cimport Substitution
from lpcli.linalg.lu.triangles cimport Triangles
from lpcli.linalg.lu.vector cimport SparseVector
from lpcli.numeric.arrays cimport Flag, Index, Indices, Offset, Reals
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport index_view, real_view

cdef Index MOST_UPDATES, ROWS_PER_UPDATE, SEARCH_SPEED
cdef double THRESHOLD, STRICTEST, SINGULAR, MEMORY, SPARSE_RESULT, SPARSE_INPUT, FACTOR_WORK


@cython.final
cdef class BasisFactor:
    cdef readonly Index updates, repairs
    cdef Index size, slots, lower_steps, lower_row_steps
    cdef Offset factorisations, serial
    cdef double growth, growth_sum
    cdef SparseMatrix A
    cdef Elimination elimination
    cdef Triangles factors
    cdef SlackRows slacks
    cdef Substitution substitution
    cdef ListPool lower_rows, upper_columns, etas
    cdef Indices order, slot, first_slot, eta_row, lower_order, lower_row_order, scratch
    cdef Reals ones
    cdef SparseVector spike, eta

    cpdef factor(self, Indices basic, object deadline)
    cdef int renew(self, Indices basic, object deadline) except -1 nogil
    cdef void repair(self, Indices basic) noexcept nogil
    cdef int arrange(self, Indices basic) except -1 nogil
    cpdef void be_stricter(self) noexcept nogil
    cdef void solve(self, SparseVector x, Flag entering) noexcept nogil
    cdef void solve_transposed(self, SparseVector x, Flag leaving) noexcept nogil
    cdef void solve_wanted(self, SparseVector x, SparseVector wanted) noexcept nogil
    cdef void prepare_entering(self, SparseVector x) noexcept nogil
    cdef void prepare_leaving(self, SparseVector x) noexcept nogil
    cdef void solve_kernel(self, SparseVector x, Flag entering) noexcept nogil
    cdef void solve_lower(self, SparseVector x, Flag entering) noexcept nogil
    cdef void solve_upper_transposed(self, SparseVector x, Flag leaving) noexcept nogil
    cdef void keep(self, SparseVector x, SparseVector copy) noexcept nogil
    cdef Flag prefers_search(self, SparseVector x) noexcept nogil
    cdef void note_density(self, SparseVector x) noexcept nogil
    cdef double coming_pivot(self) noexcept nogil
    cdef void apply_etas(self, SparseVector x) noexcept nogil
    cdef void apply_etas_transposed(self, SparseVector x) noexcept nogil
    cdef int update(self, Index position, double alpha) except -1 nogil
    cdef int link_spike(self, Index position) except -1 nogil
    cdef int add_to_upper(self, Index row, Index position, double value) except -1 nogil
    cdef Flag fill_rows(self, SparseMatrix A, Indices basic, Index first, Index end) except -1
    cdef void unlink(self, ListPool lists, ListPool mirror, Index position) noexcept nogil
    cdef Flag is_due(self, double overhead) noexcept nogil
