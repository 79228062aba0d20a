from libc.math cimport NAN as nan, fabs, ilogb, isnan
from lpcli.numeric.error_free cimport product_error
from lpcli.numeric.arrays cimport Codes, Index, Offset, Reals

cdef double WHOLE, DIGITS_PER_BIT, FIFTEEN_DIGITS
cdef Index REACH
cdef Offset LAST_FIVE
cdef Reals POWER, POWER_TAIL

cpdef double tail_of(double value) noexcept nogil
cdef bint is_long(double value) noexcept nogil
cdef bint is_whole(double size) noexcept nogil
cdef Index power_for(double size) noexcept nogil
cdef Offset nearest_whole(double size) noexcept nogil
