cimport cython
from lpcli.integer.cuts.cutter cimport Cutter
from lpcli.integer.cuts.implied_bounds cimport knows_implications
from lpcli.integer.cuts.point cimport AT_BOUND
from lpcli.numeric.arrays cimport Codes, Index, Indices, Reals
from lpcli.numeric.sorting cimport sort_by_key
from lpcli.numeric.storage cimport code_view, index_view, real_view

cdef double VIOLATED


@cython.final
cdef class CliqueSearch:
    cdef Cutter cutter
    cdef Indices member, candidate, neighbours
    cdef Reals key
    cdef Codes is_covered
    cdef Index size, candidates

    cdef grow_from(self, Index seed)
    cdef void admit(self, Index literal) noexcept
    cdef add_cut(self)
