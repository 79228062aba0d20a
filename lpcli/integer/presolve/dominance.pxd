cimport cython
from libc.math cimport INFINITY as inf
from libc.stdint cimport uint64_t as Word
from lpcli.integer.presolve.workbench cimport Workbench
from lpcli.numeric.arrays cimport Flag, Index, Offset, Reals
from lpcli.numeric.storage cimport real_view

cdef Offset PASSES, LEAST_WORK

ctypedef Word[::1] Words


@cython.final
cdef class Dominance:
    cdef Workbench bench
    cdef Words helps, harms
    cdef Reals entry

    cdef void search_row(self, Index i, Offset most_work) noexcept
    cdef Flag dominates(self, Index j, Index k) noexcept
    cdef inline Flag is_no_worse(self, Index i, double a, double other) noexcept
    cdef void give_way(self, Index k, Index j) noexcept
