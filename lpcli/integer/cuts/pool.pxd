cimport cython
from lpcli.linalg.lu.pool cimport ListPool
from lpcli.numeric.arrays cimport Codes, Flag, Index, Indices, Offset, Reals
from lpcli.numeric.sorting cimport sort_by_key
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport code_view, index_view, real_view

cdef Index CAPACITY, OLDEST
cdef double LEAST_EFFICACY, MOST_PARALLEL, WEAKEST_SHARE


@cython.final
cdef class CutPool:
    cdef readonly Index columns, vacancies
    cdef readonly Reals limit
    cdef readonly Codes is_in_lp, origin
    cdef public Index separator
    cdef ListPool cuts, chosen_by_column
    cdef Reals norm, key, overlap
    cdef Indices age, vacant, order, touched
    cdef Offset entries

    cdef Index open(self, Index length, double limit, double norm) except -2 nogil
    cdef Index rank(self, Reals x) noexcept nogil
    cdef Flag is_new_direction(self, Index cut) noexcept nogil
    cdef compact(self)
