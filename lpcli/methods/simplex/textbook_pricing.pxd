from lpcli.linalg.lu.vector cimport SparseVector
from lpcli.methods.simplex.primal_pricing cimport Pricing
from lpcli.methods.simplex.primal_ratio cimport RatioTest
from lpcli.methods.simplex.state cimport State
from lpcli.numeric.arrays cimport Index

cdef Index TRIALS_PER_CHECK


cdef class SmallestIndex(Pricing):
    cdef Index choose(self) except -2 nogil


cdef class AtRandom(Pricing):
    cdef Index choose(self) except -2 nogil


cdef class GreatestGain(Pricing):
    cdef RatioTest ratio_test
    cdef SparseVector column

    cdef Index choose(self) except -2 nogil
