cimport cython
from libc.math cimport isinf
from lpcli.linalg.lu.basis cimport BasisFactor
from lpcli.linalg.lu.vector cimport SparseVector
from lpcli.linalg.vectors cimport largest, set_multiple
from lpcli.methods.simplex.codes cimport DOWN, EITHER, STAY, UP
from lpcli.methods.simplex.randomness cimport Random
from lpcli.numeric.accurate cimport Sums, reduced_cost
from lpcli.numeric.arrays cimport Codes, Flag, Index, Indices, Offset, Reals
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport code_view, index_view, real_view


@cython.final
cdef class State:
    cdef readonly SparseMatrix A
    cdef readonly Index rows, size
    cdef readonly BasisFactor factor
    cdef readonly Reals true_cost, true_lower, true_upper, cost, lower, upper, x, d, basic_x, y
    cdef readonly Indices basic, position
    cdef readonly Codes move
    cdef public double primal_tolerance, dual_tolerance
    cdef public Offset work
    cdef Indices before
    cdef Flag in_phase_one
    cdef Reals basic_lower, basic_upper
    cdef SparseVector scratch
    cdef Sums residual
    cdef Random random

    cdef void redefine(self, Index j, double cost, double lower, double upper) noexcept
    cpdef void adopt(self, Indices basic, Reals x) noexcept
    cpdef refactor(self, object deadline)
    cdef int renew_factors(self, object deadline) except -1 nogil
    cpdef void restore_costs(self) noexcept
    cpdef void restore_bounds(self) noexcept
    cpdef void compute_values(self) noexcept nogil
    cpdef void compute_duals(self) noexcept nogil
    cpdef void refine(self) noexcept
    cpdef void refine_values(self, Reals x) noexcept
    cpdef void refine_duals(self, Reals cost, Reals y) noexcept
    cdef double load_residual(self) noexcept
    cpdef void correct_values(self) noexcept nogil
    cdef void solve_duals(self) noexcept nogil
    cdef void rest(self, Index j, Flag at_upper) noexcept nogil
    cdef void rest_nearest(self, Index j) noexcept nogil
    cdef void solve_column(self, Index j, SparseVector column, Flag entering) noexcept nogil
    cdef void solve_row(self, Index position, SparseVector row, Flag leaving) noexcept nogil
    cdef double pivot_with_column(self, Index j, SparseVector scratch) noexcept nogil
    cdef double pivot_with_row(self, Index position, SparseVector scratch) noexcept nogil
    cdef void step(self, SparseVector column, double length) noexcept nogil
    cdef int exchange(self, Index position, Index entering, double value, double alpha, Flag to_upper) except -1 nogil
    cdef void set_bounds(self, Index j, double lower, double upper) noexcept nogil
    cdef double violation(self, Index position) noexcept nogil
    cdef double dual_infeasibility_of(self, Index j) noexcept nogil
    cpdef void shift_true_bound(self, Index position) noexcept
    cpdef double primal_infeasibility(self) noexcept nogil
    cpdef double dual_infeasibility(self) noexcept nogil
    cpdef Offset clock(self) noexcept nogil
