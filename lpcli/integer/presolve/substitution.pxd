cimport cython
from libc.math cimport fabs, floor, isnan
from lpcli.integer.presolve.workbench cimport Workbench
from lpcli.numeric.arrays cimport Flag, Index, Indices, Offset, Reals
from lpcli.numeric.storage cimport index_view, real_view

cdef Index LONGEST_EQUATION
cdef double SMALLEST_PIVOT
cdef Offset PASSES


@cython.final
cdef class Substituter:
    cdef Workbench bench
    cdef Reals entry
    cdef Indices seen_in
    cdef Index row, column, visit
    cdef double pivot, rhs

    cdef Flag eliminates_from(self, Index i) except -1
    cdef Flag is_worthwhile(self, Index j, double a) noexcept
    cdef Flag is_implied_free(self, Index j, double a) noexcept
    cdef Flag stays_whole(self) noexcept
    cdef Flag is_exact(self) noexcept
    cdef double multiple_in(self, Index i) noexcept
    cdef double combined(self, double a, double multiple, Index j) noexcept
    cdef rewrite(self, Index i, double multiple)
    cdef rewrite_objective(self)
    cdef define(self)
    cdef void keep_bounds(self) noexcept
