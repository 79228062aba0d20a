from lpcli.linalg.lu.vector cimport SparseVector
from lpcli.methods.simplex.codes cimport EITHER
from lpcli.methods.simplex.ranking cimport Ranking
from lpcli.methods.simplex.state cimport State
from lpcli.numeric.arrays cimport Codes, Index, Reals
from lpcli.numeric.storage cimport code_view, real_view

cdef double DEVEX_DRIFT, LEAST_WEIGHT


cdef class Pricing:
    cdef State state
    cdef object deadline
    cdef Ranking ranking
    cdef Reals weight

    cdef Index choose(self) except -2 nogil
    cdef void update(self, Index entering, Index position, SparseVector column, SparseVector alpha) noexcept nogil
    cdef void refresh(self) noexcept nogil
    cdef void rank(self, Index j) noexcept nogil
    cdef void rank_all(self, SparseVector changed) noexcept nogil


cdef class Dantzig(Pricing):
    cdef Index choose(self) except -2 nogil


cdef class EdgePricing(Pricing):
    cdef Codes in_reference

    cdef Index choose(self) except -2 nogil
    cdef void new_reference(self) noexcept nogil
    cdef double true_weight(self, Index entering, SparseVector column) noexcept nogil


cdef class Devex(EdgePricing):
    cdef void update(self, Index entering, Index position, SparseVector column, SparseVector alpha) noexcept nogil


cdef class SteepestEdge(EdgePricing):
    cdef SparseVector overlap

    cdef void update(self, Index entering, Index position, SparseVector column, SparseVector alpha) noexcept nogil
