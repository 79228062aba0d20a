from libc.math cimport floor
from lpcli.integer.presolve.workbench cimport Workbench
from lpcli.numeric.arrays cimport Flag, Index, Indices
from lpcli.numeric.storage cimport index_view

cdef Flag is_whole_by_itself(Workbench bench, Index j, Indices continuous) noexcept
cdef Flag has_whole_steps(Workbench bench, Index i, double a) noexcept
cdef Flag is_multiple(Workbench bench, double value, double a) noexcept
