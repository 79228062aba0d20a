cimport cython
from libc.math cimport fabs, isnan
from lpcli.core.states cimport AT_ZERO, BASIC
from lpcli.numeric.arrays cimport Flag, Index, Indices, Reals
from lpcli.numeric.digits cimport tail_of
from lpcli.numeric.error_free cimport sum_error
from lpcli.numeric.factors cimport Factors
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport index_view, real_view
from lpcli.proof.twofold.forms cimport TwofoldSum
from lpcli.proof.twofold.polyhedra cimport Polyhedron

cdef double EPSILON, RESOLUTION, MET, CANCELLED
cdef Index SPARE_TERMS, MOST_STEPS


@cython.final
cdef class TwofoldPoint:
    cdef readonly Polyhedron polyhedron
    cdef readonly object values
    cdef readonly Reals residual
    cdef readonly Flag has_converged
    cdef readonly Index steps
    cdef Factors factors
    cdef SparseMatrix forms
    cdef TwofoldSum sum
    cdef Reals high, low, miss, rounding, least
    cdef Indices held, basic

    cdef Indices members(self, Index first, Index end, Flag are_basic)
    cdef void place(self, Reals start) noexcept
    cdef int refine(self) except -1
    cdef void evaluate(self, Index i) noexcept
    cdef void find_miss(self, Index i) noexcept
    cdef Flag find_residual(self) noexcept
    cdef void move(self, Reals change) noexcept
    cdef Flag is_cancelled(self, Index k, double change) noexcept
    cdef void follow(self, Reals change) noexcept
    cdef Reals response_to(self, Reals disturbance)
