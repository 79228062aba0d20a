cimport cython
from lpcli.integer.domain.codes cimport PROVED
from lpcli.integer.domain.domain cimport Domain
from lpcli.linalg.lu.pool cimport ListPool
from lpcli.numeric.arrays cimport Codes, Flag, Index, Offset
from lpcli.numeric.storage cimport code_view

cdef Offset ROOM, ROOM_PER_ENTRY


@cython.final
cdef class Implications:
    cdef readonly Domain domain
    cdef ListPool lists
    cdef Codes is_known
    cdef Offset room
    cdef readonly Flag is_infeasible

    cdef Flag is_open(self, Index j) noexcept nogil
    cdef Flag probe(self, Index literal) except -1 nogil
    cdef int record(self, Index literal, Index mark) except -1 nogil
    cdef int deduce(self, Index literal, double bound) except -1 nogil
    cdef Index excluded_by(self, Index p) noexcept nogil
