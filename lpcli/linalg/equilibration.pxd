from libc.math cimport INFINITY as inf, sqrt
from lpcli.core.arrays cimport Flag, Reals
from lpcli.core.sparse cimport SparseMatrix

cpdef void balance_rows(SparseMatrix A, Reals row, Reals column, Reals least, Reals most) noexcept nogil
cpdef void balance_columns(SparseMatrix A, Reals row, Reals column) noexcept nogil
