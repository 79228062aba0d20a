from lpcli.linalg.lu.vector cimport SparseVector
from lpcli.methods.simplex.form cimport SimplexForm
from lpcli.numeric.arrays cimport Flag, Reals

cdef double MAGNIFICATION

cdef double normalise(SparseVector vector, Flag keeps_tiny) noexcept
