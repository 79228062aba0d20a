# These are inlined into each kernel that uses them. `error_free.py` says what each does.

cdef inline double upper_half(double a) noexcept nogil:
    # Multiplying by 2²⁷ + 1 cuts a double into two halves of 26 bits, whose products are exact.
    cdef double spread = 134217729.0 * a
    return spread - (spread - a)


cdef inline double product_error(double a, double b, double product) noexcept nogil:
    cdef double a_high = upper_half(a), b_high = upper_half(b)
    cdef double a_low = a - a_high, b_low = b - b_high
    return ((a_high * b_high - product) + a_high * b_low + a_low * b_high) + a_low * b_low


cdef inline double sum_error(double a, double b, double total) noexcept nogil:
    cdef double part_of_b = total - a
    return (a - (total - part_of_b)) + (b - part_of_b)
