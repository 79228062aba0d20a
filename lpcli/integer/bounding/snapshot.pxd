cimport cython
from lpcli.integer.bounding.node_lp cimport NodeLp
from lpcli.linalg.lu.saved cimport SavedFactor
from lpcli.methods.simplex.state cimport State
from lpcli.numeric.arrays cimport Codes, Index, Indices, Reals
from lpcli.numeric.copying cimport copy_codes, copy_indices, copy_reals
from lpcli.numeric.storage cimport code_view, index_view, real_view

cdef Index COPY_SPEED


@cython.final
cdef class Snapshot:
    cdef NodeLp lp
    cdef State state
    cdef SavedFactor factor
    cdef Reals cost, lower, upper, x, d, basic_x, weight
    cdef Indices basic, position
    cdef Codes move
    cdef Index synced

    cpdef int take(self) except -1 nogil
    cpdef int put_back(self) except -1 nogil
    cdef void count_work(self) noexcept nogil
