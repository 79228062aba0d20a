from lpcli.numeric.arrays cimport Reals

cpdef double dot(Reals u, Reals v) noexcept nogil
cpdef double largest(Reals v) noexcept nogil
cpdef void add_multiple(double factor, Reals u, Reals v) noexcept nogil
cpdef void set_multiple(double factor, Reals u, Reals v) noexcept nogil
cpdef double total(Reals v) noexcept nogil
