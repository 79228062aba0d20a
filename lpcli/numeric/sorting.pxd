from lpcli.numeric.arrays cimport Index, Indices, Reals

cdef Index SHORT

cpdef void sort_by_key(Reals key, Indices item, Index count) noexcept nogil
cdef void sort_range(double* key, Index* item, Index first, Index end) noexcept nogil
cdef void insert_each(double* key, Index* item, Index first, Index end) noexcept nogil
