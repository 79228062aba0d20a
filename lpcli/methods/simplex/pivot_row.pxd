cimport cython
from lpcli.linalg.lu.pool cimport ListPool
from lpcli.linalg.lu.vector cimport SparseVector
from lpcli.methods.simplex.codes cimport STAY
from lpcli.methods.simplex.state cimport State
from lpcli.numeric.arrays cimport Codes, Flag, Index, Indices, Offset
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport code_view

cdef double SCATTER_COST, DENSE_SHARE, FULL
cdef Index LONG


@cython.final
cdef class PivotRow:
    cdef State state
    cdef SparseMatrix A
    cdef ListPool by_row
    cdef Indices place, entry_at
    cdef Codes listed
    cdef Flag has_rows
    cdef Offset entries
    cdef SparseVector alpha

    cdef void synchronise(self) noexcept nogil
    cdef void follow(self, Index j) noexcept nogil
    cdef inline void put(self, Index entry, Index place) noexcept nogil
    cdef void compute(self, SparseVector rho) noexcept nogil
    cdef void by_rows(self, SparseVector rho, Offset entries) noexcept nogil
    cdef void by_columns(self, SparseVector rho) noexcept nogil
    cdef inline double product(self, Index j, SparseVector rho) noexcept nogil
    cdef void subtract_from_reduced_costs(self, double step) noexcept nogil
