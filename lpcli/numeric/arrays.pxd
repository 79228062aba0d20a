ctypedef int Index
ctypedef long long Offset
ctypedef bint Flag

ctypedef double[::1] Reals
ctypedef int[::1] Indices
ctypedef long long[::1] Offsets
ctypedef signed char[::1] Codes
