# These are inlined into each kernel that uses them. `copying.py` says what each does.
from libc.string cimport memcpy
from lpcli.numeric.arrays cimport Codes, Index, Indices, Reals


cdef inline void copy_reals(Reals source, Reals target, Index count) noexcept nogil:
    if count > 0:
        target[count - 1] = source[count - 1]  # for a build with bounds checks to see
        memcpy(&target[0], &source[0], count * sizeof(double))


cdef inline void copy_indices(Indices source, Indices target, Index count) noexcept nogil:
    if count > 0:
        target[count - 1] = source[count - 1]
        memcpy(&target[0], &source[0], count * sizeof(Index))


cdef inline void copy_codes(Codes source, Codes target, Index count) noexcept nogil:
    if count > 0:
        target[count - 1] = source[count - 1]
        memcpy(&target[0], &source[0], count)
