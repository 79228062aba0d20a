from lpcli.formats.numbers cimport parse_number
from lpcli.numeric.arrays cimport Codes, Flag, Index, Offset

cdef Offset LONGEST_OPERATORS
cdef Codes MATTERS_TO_LABEL


cdef Offset label_colon(bytes text, Offset start) noexcept
cdef Flag is_one_word(bytes text, Offset start, Offset end) noexcept
cdef Offset spaced_name_end(bytes text, Offset start) except -1
cdef Flag _is_number(bytes text, Offset start, Offset end) except -1
