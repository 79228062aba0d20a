cimport cython
from libc.math cimport floor
from lpcli.integer.bounding.fractional cimport Fractions
from lpcli.integer.bounding.node_lp cimport NodeLp
from lpcli.integer.domain.domain cimport Domain
from lpcli.numeric.arrays cimport Flag, Index, Indices, Reals
from lpcli.numeric.copying cimport copy_reals
from lpcli.numeric.sorting cimport sort_by_key
from lpcli.numeric.storage cimport index_view, real_view


@cython.final
cdef class Rounding:
    cdef NodeLp lp
    cdef Domain domain
    cdef Reals locks, key
    cdef Indices order
    cdef readonly Reals x

    cdef Flag rounds_freely(self, Fractions fractions, double cutoff) noexcept nogil
    cpdef Flag rounds_in_turn(self, Reals point) except -1 nogil
    cdef Flag fixes(self, Index j, double value) except -1 nogil
