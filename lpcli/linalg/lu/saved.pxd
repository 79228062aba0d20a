cimport cython
from lpcli.linalg.lu.basis cimport BasisFactor
from lpcli.linalg.lu.pool cimport ListPool
from lpcli.numeric.arrays cimport Index, Indices, Offset, Reals
from lpcli.numeric.copying cimport copy_indices, copy_reals
from lpcli.numeric.storage cimport index_view, real_view


@cython.final
cdef class SavedFactor:
    cdef BasisFactor factor
    cdef object A
    cdef Offset serial, work
    cdef Index updates, slots, slacks, lower_steps, lower_row_steps
    cdef double growth, growth_sum
    cdef ListPool lower, lower_rows, upper, upper_columns, slack_columns, etas
    cdef Indices sequence, first_slot, lower_order, lower_row_order, order, slot, eta_row
    cdef Reals pivot

    cpdef int take(self) except -1 nogil
    cpdef int put_back(self) except -1 nogil
    cdef Offset entries(self) noexcept nogil
