cimport cython
from lpcli.core.arrays cimport Codes, Flag, Index, Offset
from lpcli.formats.numbers cimport parse_number

cdef Index NAME, LABEL, NUMBER, SIGN, RELATION, HEADER, END
cdef Index AT_MOST, EQUAL, AT_LEAST
cdef Codes ENDS_NAME
cdef Offset TOKENS_PER_CHECK, KEPT_COMMENTS, LONGEST_WORD
cdef double INFINITY


cdef Flag _is_digit(Index character) noexcept
cdef Flag _is_blank(Index character) noexcept


@cython.final
cdef class Tokens:
    cdef readonly Index kind, previous, relation
    cdef readonly double value
    cdef readonly Offset number, previous_number, start, end, begin
    cdef readonly Flag leads
    cdef readonly bytes text
    cdef readonly list comments
    cdef object source, decimals, chunks, header_end
    cdef Offset count

    cpdef Index advance(self) except -1
    cdef Flag _find_start(self) except -1
    cdef Offset _skip_comment(self, Offset start) except 0
    cdef Index _scan(self) except -1
    cdef Index _scan_relation(self) except -1
    cdef Index _scan_number(self) except -1
    cdef Index _scan_word(self) except -1
    cdef Offset _after_brackets(self, Offset p) except 0
    cdef Flag _is_plain_word(self) noexcept
    cdef Index _plain_word_kind(self) except -1
    cdef double take_sign(self) except? -1.5
    cdef double take_number(self, str wanted) except? -1.5
    cdef double sum(self, double first, double second) except? -1.5
    cdef Index take_relation(self, str wanted) except -1
