cimport cython
from libc.math cimport isinf
from lpcli.linalg.lu.vector cimport SparseVector
from lpcli.methods.simplex.codes cimport CUT_OFF, DOWN, EITHER, INFEASIBLE, OPTIMAL, PIVOTED, SET_ASIDE, STALE, UP
from lpcli.methods.simplex.dual_pricing cimport DualSteepestEdge
from lpcli.methods.simplex.dual_ratio cimport BoundFlippingTest
from lpcli.methods.simplex.engine cimport FRESH_PIVOT, WORN_PIVOT, Engine
from lpcli.methods.simplex.pivot_row cimport PivotRow
from lpcli.methods.simplex.state cimport State
from lpcli.numeric.arrays cimport Flag, Index, Reals

cdef double FREE_RANGE, MOST_WEIGHT


cdef class DualSimplex(Engine):
    cdef readonly Index position
    cdef public double least_pivot
    cdef double excess
    cdef readonly DualSteepestEdge pricing
    cdef BoundFlippingTest ratio_test
    cdef SparseVector flip_effect

    cpdef refresh(self)
    cdef void recompute(self) noexcept nogil
    cdef void synchronise(self) noexcept nogil
    cpdef void perturb_reduced_costs(self, double size) noexcept
    cdef Index iterate(self) except -1 nogil
    cdef Index distrust(self, Index position) noexcept nogil
    cdef void flip_bounds(self) noexcept nogil
    cdef void update_duals(self, Index entering) noexcept nogil
    cdef double primal_step(self) noexcept nogil
    cdef int update_values(self, Index entering) except -1 nogil
