from libc.math cimport fabs, isnan
from lpcli.integer.presolve.workbench cimport Workbench
from lpcli.numeric.arrays cimport Flag, Index, Indices, Reals
from lpcli.numeric.sorting cimport sort_by_key
from lpcli.numeric.storage cimport index_view, real_view

cdef double ALIKE
cdef Index NEIGHBOURS

cdef Flag absorbs(Workbench bench, Index i, Index other, Reals entry) noexcept
cdef double ratio_to(Workbench bench, Index i, Index other, Reals entry) noexcept
