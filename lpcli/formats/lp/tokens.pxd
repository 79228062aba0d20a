cimport cython
from lpcli.formats.lp.lookahead cimport spaced_name_end, is_one_word, label_colon
from lpcli.formats.numbers cimport parse_number
from lpcli.numeric.arrays cimport Codes, Flag, Index, Offset

cdef Index NAME, LABEL, NUMBER, SIGN, TIMES, RELATION, HEADER, END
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
    cdef readonly Offset number, previous_number, start, end, begin, hyphenated_line
    cdef readonly Flag leads, before_colon, has_unspaced_operator
    cdef readonly bytes text, hyphenated
    cdef readonly list comments
    cdef object source, decimals, chunks, header_end
    cdef Offset count
    cdef Flag is_spaced, names_hold_colons

    cpdef Index advance(self) except -1
    cdef Flag _find_start(self) except -1
    cdef Offset _skip_comment(self, Offset start) except 0
    cdef Index _scan(self) except -1
    cdef Index _scan_line_start(self) except -1
    cdef Index _scan_plainly(self) except -1
    cdef Index _scan_spaced_name(self, Offset end) except -1
    cdef Flag _touches_operand(self) noexcept
    cdef Flag _is_hyphen(self) noexcept
    cdef Index _note_unspaced_operator(self) except -1
    cdef Index _scan_relation(self) except -1
    cdef Index _scan_number(self) except -1
    cdef Index _scan_word(self) except -1
    cdef Index _word_kind(self) except -1
    cdef Offset _after_brackets(self, Offset p) except 0
    cdef Flag _is_plain_word(self) noexcept
    cdef Index _plain_word_kind(self) except -1
    cdef double take_sign(self) except? -1.5
    cdef double take_number(self, str wanted) except? -1.5
    cdef double sum(self, double first, double second) except? -1.5
    cdef Index take_relation(self, str wanted) except -1
