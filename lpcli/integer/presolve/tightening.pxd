from libc.math cimport INFINITY as inf, ceil, fabs, floor, log10, pow
from lpcli.integer.domain.domain cimport UNIT
from lpcli.integer.presolve.workbench cimport Workbench
from lpcli.numeric.arrays cimport Index

cdef double DIGITS, LEAST_GAIN, SMALLEST_SHARE

cdef void tighten_side(Workbench bench, Index i, double sign) noexcept
cdef double greatest_excess(Workbench bench, Index i, double sign) noexcept
cdef double top_of(Workbench bench, Index j, double a) noexcept
cdef double short_above(double value) noexcept
