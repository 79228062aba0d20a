cimport cython
from libc.math cimport INFINITY as inf, exp2, fabs
from lpcli.core.view cimport ProblemView
from lpcli.numeric.arrays cimport Index, Reals
from lpcli.numeric.magnitudes cimport GeometricMean
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport real_view

cdef double SMALL_SHARE, FAR


@cython.final
cdef class Units:
    cdef readonly double primal_scale, dual_scale, of_objective, of_columns
    cdef ProblemView problem
    cdef SparseMatrix A
    cdef Reals largest_in_row

    cdef double of_row(self, Index i) noexcept
    cpdef double for_objective(self, double objective) noexcept
    cpdef Reals noise_in_rows(self, Reals x)
    cdef double noise_in_column(self, Index j, Reals y) noexcept


cdef double primal_scale_of(ProblemView problem) except? -1
cdef double dual_scale_of(ProblemView problem) except? -1
