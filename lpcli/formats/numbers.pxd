from lpcli.numeric.arrays cimport Offset, Reals

cdef Offset EXACT_DIGITS, EXACT_POWER, HUGE_EXPONENT
cdef Reals POWERS_OF_TEN
cdef double NOT_A_NUMBER

cpdef double parse_number(bytes text, Offset start, Offset end) except? -1.5
cdef Offset _after_sign(bytes text, Offset start, Offset end) noexcept
cdef Offset _exponent(bytes text, Offset start, Offset end) noexcept
