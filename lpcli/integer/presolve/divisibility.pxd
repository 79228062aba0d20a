from libc.math cimport INFINITY as inf, NAN as nan, fabs, floor, fmod, isnan
from lpcli.integer.presolve.workbench cimport Workbench
from lpcli.numeric.arrays cimport Index

cdef double FINEST, LARGEST_MULTIPLE

cdef double common_step(Workbench bench, Index i) noexcept
cdef double whole_limit(Workbench bench, Index i, double sign, double step) noexcept
