from lpcli.linalg.lu.vector cimport SparseVector
from lpcli.methods.simplex.form cimport SimplexForm
from lpcli.numeric.arrays cimport Reals

cdef double normalise(SparseVector vector) noexcept
