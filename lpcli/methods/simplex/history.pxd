cimport cython
from lpcli.methods.simplex.codes cimport DOWN
from lpcli.methods.simplex.state cimport State
from lpcli.numeric.arrays cimport Codes, Flag, Index
from lpcli.numeric.storage cimport code_view

cdef Index SLOTS, AT_UPPER, IN_BASIS


@cython.final
cdef class History:
    cdef readonly Index revisits
    cdef Flag has_recurred
    cdef State state
    cdef Codes place
    cdef unsigned long long signature
    cdef unsigned long long[::1] seen

    cpdef void forget(self) noexcept
    cdef void synchronise(self) noexcept nogil
    cdef void follow(self, Index j) noexcept nogil
    cdef void visit(self, Index entering, Index leaving) noexcept nogil
    cdef unsigned long long key(self, Index j, Index place) noexcept nogil
