cimport cython
from libc.math cimport INFINITY as inf
from lpcli.integer.domain.domain cimport Domain
from lpcli.integer.domain.implications cimport Implications
from lpcli.numeric.arrays cimport Codes, Flag, Index, Indices, Offset, Reals
from lpcli.numeric.storage cimport code_view, real_view

cdef Offset SLICE_WORK


@cython.final
cdef class Probing:
    cdef Implications implications
    cdef Domain domain
    cdef Reals if_down
    cdef Codes is_tied
    cdef readonly list equations
    cdef readonly Index probed, successes

    cdef probe(self, Index j)
    cdef compare_sides(self, Index j)
    cdef tie(self, Index j, Index literal, double if_up)
