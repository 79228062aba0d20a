cimport cython
from lpcli.formats.names cimport NameTable
from lpcli.formats.numbers cimport parse_number
from lpcli.numeric.arrays cimport Flag, Index, Offset, Offsets

cdef Index MOST_FIELDS


cdef Flag _is_blank(Index character) noexcept
cdef Flag _in_one_name_field(Offset start, Offset end) noexcept


@cython.final
cdef class MpsLines:
    cdef readonly str file
    cdef readonly Flag fixed, indented
    cdef readonly Offset number
    cdef readonly Index fields
    cdef object decimals
    cdef bytes text
    cdef Offset begin, following
    cdef Offsets start, end

    cpdef Flag advance(self) noexcept
    cdef void _split(self) noexcept
    cdef void _add_word(self, Offset start, Offset end) noexcept
    cpdef bytes field(self, Index k)
    cdef Index initial(self, Index k) noexcept
    cdef Index keyword(self, Index k) noexcept
    cdef Flag omits_first_name(self) noexcept
    cdef Flag equals(self, Index k, bytes word) noexcept
    cdef Index find(self, Index k, NameTable names) noexcept
    cdef Index declare(self, Index k, NameTable names) except -1
    cdef Flag is_number(self, Index k) except -1
    cdef double value(self, Index k) except? -1.5
    cdef double _value_with_dashes(self, Index k) except? -1.5
