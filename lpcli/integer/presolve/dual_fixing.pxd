from libc.math cimport INFINITY as inf, ceil, fabs, isinf
from lpcli.integer.domain.domain cimport UNIT
from lpcli.integer.presolve.workbench cimport Workbench
from lpcli.numeric.arrays cimport Index, Reals
from lpcli.numeric.storage cimport real_view

cdef double LARGEST_BOUND

cdef double enough_of(Workbench bench, Index j, double sign, Reals excess) noexcept
cdef void cap(Workbench bench, Index j, double sign, double enough) noexcept
