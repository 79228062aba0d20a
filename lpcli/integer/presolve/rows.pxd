from libc.math cimport INFINITY as inf, ceil, floor, isnan
from lpcli.integer.presolve.workbench cimport Workbench
from lpcli.numeric.arrays cimport Flag, Index

cdef void settle_side(Workbench bench, Index i, double sign) noexcept
cdef void force(Workbench bench, Index i, double sign) noexcept
cdef void turn_into_bounds(Workbench bench, Index i) noexcept
