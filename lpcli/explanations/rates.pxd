cimport cython
from libc.math cimport fabs
from lpcli.linalg.lu.vector cimport NEGLIGIBLE, SparseVector
from lpcli.methods.simplex.pivot_row cimport PivotRow
from lpcli.methods.simplex.solves cimport MAGNIFICATION
from lpcli.methods.simplex.state cimport State
from lpcli.numeric.arrays cimport Index, Reals
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport real_view
from lpcli.proof.twofold.noise cimport LONG_ERROR, scattered

cdef double AGREEMENT, UNMET
cdef Index STEPS


@cython.final
cdef class Rates:
    cdef State state
    cdef PivotRow row
    cdef SparseMatrix by_rows
    cdef SparseVector column, rho, errors, sums
    cdef Reals terms

    cdef void find_column(self, Index j) noexcept
    cdef void find_row(self, Index position) noexcept
    cdef void drop_noise_in_column(self, Index j, Index step) noexcept
    cdef void drop_noise_in_row(self, Index position, Index step) noexcept
    cdef void sum_rows(self) noexcept
    cdef void sum_errors(self) noexcept
    cdef void clear_sums(self) noexcept
    cdef void add_line(self, SparseMatrix matrix, Index line, double weight) noexcept
    cdef double residual(self, Index i, Index step) noexcept


cdef void keep_real_entries(SparseVector rates, SparseVector errors) noexcept
cdef bint is_real(double rate, double error) noexcept
