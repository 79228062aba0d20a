cimport cython
from lpcli.linalg.lu.vector cimport SparseVector
from lpcli.methods.simplex.ranking cimport Ranking
from lpcli.methods.simplex.state cimport State
from lpcli.numeric.arrays cimport Index, Indices, Reals
from lpcli.numeric.storage cimport real_view

cdef double LEAST_WEIGHT, TRUSTED
cdef Index MOST_REFUSALS


@cython.final
cdef class DualSteepestEdge:
    cdef State state
    cdef Ranking ranking
    cdef Reals weight, weight_by_variable
    cdef Indices owner
    cdef SparseVector tau

    cdef void refresh(self) noexcept nogil
    cdef void file_weights(self) noexcept nogil
    cdef void fetch_weights(self) noexcept nogil
    cdef Index choose(self, SparseVector rho) noexcept nogil
    cdef void rank(self, Index position) noexcept nogil
    cdef void rank_all(self, SparseVector changed) noexcept nogil
    cdef void update(self, Index position, Index entering, SparseVector column, SparseVector rho) noexcept nogil
