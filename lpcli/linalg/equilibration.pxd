from libc.math cimport INFINITY as inf, exp2, log2, rint, sqrt
from lpcli.numeric.arrays cimport Flag, Reals
from lpcli.numeric.sparse cimport SparseMatrix

cdef double LARGEST_EXPONENT

cpdef double nearest_power_of_two(double size) noexcept nogil
cpdef void balance_rows(SparseMatrix A, Reals row, Reals column, Reals least, Reals most) noexcept nogil
cpdef void balance_columns(SparseMatrix A, Reals row, Reals column) noexcept nogil
