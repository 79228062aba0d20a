from libc.math cimport isinf
from lpcli.methods.simplex.codes cimport OPTIMAL, PIVOTED, STALE
from lpcli.methods.simplex.dual_ratio cimport BoundFlippingTest
from lpcli.methods.simplex.engine cimport Engine
from lpcli.methods.simplex.pivot_row cimport PivotRow
from lpcli.methods.simplex.primal_ratio cimport RatioTest
from lpcli.methods.simplex.state cimport State
from lpcli.numeric.arrays cimport Flag, Index, Indices

cdef double LEAST_PIVOT, LEAST_SHARE, NO_FLIPS, LAST_PIVOT, SOUND_PIVOT, MOST_VIOLATION, EASING


cdef class Pushes(Engine):
    cdef Indices queue
    cdef Index done

    cpdef refresh(self)
    cdef Index iterate(self) except -1 nogil
    cdef Index push(self, Index j) except -1 nogil


cdef class DualPushes(Pushes):
    cdef BoundFlippingTest ratio_test

    cdef Index push(self, Index j) except -1 nogil


cdef class PrimalPushes(Pushes):
    cdef RatioTest ratio_test

    cdef void test(self, Index j, double goal, double least_pivot) noexcept nogil
    cdef void find_step(self, Index j, double goal) noexcept nogil
    cdef Index push(self, Index j) except -1 nogil
