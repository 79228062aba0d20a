cimport cython
from libc.math cimport INFINITY as inf, isinf
from lpcli.core.states cimport AT_LOWER, AT_UPPER, AT_ZERO, BASIC
from lpcli.core.view cimport ProblemView
from lpcli.methods.simplex.codes cimport DOWN, EITHER, STAY
from lpcli.methods.simplex.state cimport State
from lpcli.numeric.arrays cimport Codes, Flag, Index, Indices, Reals
from lpcli.numeric.magnitudes cimport GeometricMean
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport real_view

cdef double LARGEST_TYPICAL


@cython.final
cdef class SimplexForm:
    cdef readonly object problem, factors
    cdef readonly Reals scale
    cdef readonly State state
    cdef readonly Index columns, rows, width
    cdef readonly double primal_scale, dual_scale
    cdef Flag normalise

    cdef SparseMatrix take_matrix(self, SparseMatrix A, object factors, Index height)
    cdef int copy_scaled(self, ProblemView view) except -1
    cdef double scale_of_bounds(self) except -1
    cdef double scale_of_costs(self) except -1
    cdef Index variable(self, Index k) noexcept nogil
    cpdef basis(self)
    cdef column_values(self)


cdef double scale_for(double typical) noexcept
