cimport cython
from libc.math cimport fabs
from lpcli.numeric.arrays cimport Index, Reals
from lpcli.numeric.error_free cimport product_error, sum_error
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport real_view


@cython.final
cdef class Sums:
    cdef readonly object rounded
    cdef Reals high, low, size

    cdef inline void add(self, Index i, double a, double b) noexcept nogil
    cdef void set_product(self, SparseMatrix A, Reals x) noexcept nogil
    cdef void settle(self) noexcept nogil


cdef (double, double, double) reduced_cost(double cost, SparseMatrix A, Index j, Reals y) noexcept nogil
cpdef Sums reduced_costs(Reals c, SparseMatrix A, Reals y)
cpdef double dot(Reals u, Reals v, double constant=*) noexcept
cpdef Sums activities(SparseMatrix A, Reals x)
