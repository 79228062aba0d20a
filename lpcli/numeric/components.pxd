from lpcli.numeric.arrays cimport Codes, Index, Indices
from lpcli.numeric.sparse cimport SparseMatrix

cpdef components(SparseMatrix matrix, Codes is_member)
cdef Index root_of(Indices parent, Index k) noexcept
