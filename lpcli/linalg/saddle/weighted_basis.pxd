cimport cython
from lpcli.linalg.lu.basis cimport BasisFactor
from lpcli.linalg.lu.vector cimport SparseVector
from lpcli.linalg.vectors cimport largest
from lpcli.numeric.arrays cimport Codes, Flag, Index, Indices, Offset, Reals
from lpcli.numeric.sparse cimport SparseMatrix

cdef Offset SLICE_WORK
cdef double WORTH_EXCHANGING, STABLE, MAGNIFIED


@cython.final
cdef class WeightedBasis:
    cdef readonly Index exchanges
    cdef object deadline
    cdef SparseMatrix A
    cdef BasisFactor factor
    cdef Index columns, placeholders
    cdef Indices basic
    cdef Codes is_basic
    cdef Reals weight
    cdef SparseVector column, row, dense

    cdef Index offer_some(self, Indices candidates, Index k, Flag greedy) except -1 nogil
    cdef Index position_for(self, Index j, Flag greedy) noexcept nogil
