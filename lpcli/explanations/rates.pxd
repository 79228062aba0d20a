cimport cython
from libc.math cimport fabs, isnan
from lpcli.linalg.lu.vector cimport SparseVector
from lpcli.methods.simplex.form cimport SimplexForm
from lpcli.methods.simplex.pivot_row cimport PivotRow
from lpcli.methods.simplex.solves cimport MAGNIFICATION
from lpcli.methods.simplex.state cimport State
from lpcli.numeric.error_free cimport product_error, sum_error
from lpcli.numeric.arrays cimport Index, Reals
from lpcli.numeric.digits cimport tail_of
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.proof.twofold.noise cimport last_digit_error

cdef double AGREEMENT


@cython.final
cdef class Rates:
    cdef State state
    cdef PivotRow row
    cdef SparseMatrix tails, by_rows, tails_by_rows
    cdef SparseVector column, rho, change, sums
    cdef Reals low

    cdef void find_column(self, Index j) noexcept
    cdef void find_row(self, Index position) noexcept
    cdef void drop_noise_in_column(self, Index j) noexcept
    cdef void drop_noise_in_row(self, Index position) noexcept
    cdef void clear_sums(self) noexcept
    cdef void add_rows(self, SparseVector weights, double sign) noexcept
    cdef void add_line(self, SparseMatrix matrix, SparseMatrix tails, Index line, double weight) noexcept
    cdef double total(self, Index i) noexcept


cdef void keep_if_real(SparseVector rates, Index i, double refined) noexcept
cdef SparseMatrix scaled_tails(SimplexForm form)
