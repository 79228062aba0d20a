from libc.math cimport isinf
from lpcli.linalg.lu.vector cimport SparseVector
from lpcli.methods.simplex.codes cimport INFEASIBLE, OPTIMAL, PIVOTED, SET_ASIDE, STALE, UNBOUNDED
from lpcli.methods.simplex.engine cimport Engine
from lpcli.methods.simplex.pivot_row cimport PivotRow
from lpcli.methods.simplex.primal_pricing cimport Pricing
from lpcli.methods.simplex.primal_ratio cimport RatioTest
from lpcli.methods.simplex.state cimport State
from lpcli.numeric.arrays cimport Flag, Index, Reals

cdef double DRIFT


cdef class PrimalSimplex(Engine):
    cdef readonly RatioTest ratio_test
    cdef public double perturbation
    cdef public Index patience
    cdef Pricing pricing
    cdef Index violations, degenerate_run
    cdef Flag was_feasible
    cdef SparseVector cost_change

    cpdef refresh(self)
    cdef void synchronise(self) noexcept nogil
    cdef Index iterate(self) except -1 nogil
    cdef Flag is_stalled(self) noexcept nogil
    cdef void perturb(self) noexcept nogil
    cdef Index advance(self, Index entering) except -1 nogil
    cdef Index distrust(self, Index entering) noexcept nogil
    cdef Flag confirm_reduced_cost(self, Index entering) noexcept nogil
    cdef void flip(self, Index entering) noexcept nogil
    cdef int pivot(self, Index entering) except -1 nogil
    cdef void update_violation_costs(self) noexcept nogil
    cdef double violation_cost(self, Index position) noexcept nogil
    cdef void perturb_bounds(self, Index position) noexcept nogil
    cdef Flag needs_shift(self, Index position) noexcept nogil
    cdef void shift_bounds(self, Index position) noexcept nogil
