from libc.math cimport fabs, floor
from lpcli.integer.cuts.cutter cimport Cutter
from lpcli.linalg.lu.vector cimport SparseVector
from lpcli.numeric.arrays cimport Index, Indices, Reals
from lpcli.numeric.sorting cimport sort_by_key
from lpcli.numeric.storage cimport index_view, real_view

cdef double LEAST_FRACTION, NEGLIGIBLE
cdef Index MOST_ROWS

cdef void sum_tableau_row(Cutter cutter, Index v, SparseVector rho) noexcept nogil
