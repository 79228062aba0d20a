from lpcli.linalg.lu.vector cimport SparseVector
from lpcli.methods.simplex.form cimport SimplexForm
from lpcli.numeric.arrays cimport Flag, Reals
from lpcli.numeric.factors cimport Factors
from lpcli.numeric.storage cimport real_view

cdef double MAGNIFICATION


cdef class ChangeOfValues(Factors):
    cdef SimplexForm form

    cdef Reals solve(self, Reals activities, Flag keeps_tiny)


cdef class ChangeOfDuals(Factors):
    cdef SimplexForm form

    cdef Reals solve(self, Reals prices, Flag keeps_tiny)


cdef double normalise(SparseVector vector, Flag keeps_tiny) noexcept
