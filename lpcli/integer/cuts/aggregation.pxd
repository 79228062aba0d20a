from libc.math cimport INFINITY as inf, fabs
from lpcli.integer.cuts.cutter cimport Cutter
from lpcli.integer.cuts.point cimport AT_BOUND, LpPoint
from lpcli.numeric.arrays cimport Flag, Index

cdef Index LONGEST_PATH, LONGEST_ROW
cdef double SMALLEST_WEIGHT, CANCELLED

cdef Flag is_promising(LpPoint point, Index i) noexcept nogil
cdef int follow_path(Cutter cutter, Index i) except -1 nogil
cdef Flag extends_path(Cutter cutter) noexcept nogil
cdef Index eliminating_entry(Cutter cutter, Index j) noexcept nogil
