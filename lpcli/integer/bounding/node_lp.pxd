cimport cython
from libc.math cimport INFINITY as inf
from lpcli.integer.domain.domain cimport Domain
from lpcli.linalg.lu.vector cimport SparseVector
from lpcli.methods.simplex.codes cimport DOWN, PIVOTED, SET_ASIDE, STALE
from lpcli.methods.simplex.dual cimport DualSimplex
from lpcli.methods.simplex.engine cimport PIVOT_WORK, REFRESH_WORK, SLICE_WORK
from lpcli.methods.simplex.state cimport State
from lpcli.numeric.arrays cimport Codes, Flag, Index, Indices, Offset, Reals
from lpcli.numeric.copying cimport copy_reals
from lpcli.numeric.storage cimport real_view

cdef double REFACTOR_WORK
cdef Index PER_BYTE, AT_LOWER, AT_UPPER, IN_BASIS


@cython.final
cdef class NodeLp:
    cdef readonly object simplex, deadline
    cdef readonly Domain domain
    cdef readonly State state
    cdef readonly Index columns, rows, width, basis_size, synced
    cdef readonly Offset pivots
    cdef readonly double objective
    cdef readonly Reals x
    cdef DualSimplex dual
    cdef Indices integers
    cdef Reals unit, cost
    cdef double objective_unit, constant, refresh_work
    cdef Offset next_check
    cdef SparseVector moves

    cpdef Flag follow_domain(self) noexcept nogil
    cdef void set_bounds(self, Index j) noexcept nogil
    cpdef Index solve(self, double cutoff, Offset most_pivots) except -1 nogil
    cdef int check_deadline(self) except -1 nogil
    cdef void read_values(self) noexcept nogil
    cdef inline double value_of(self, Index j) noexcept nogil
    cdef double working_objective(self) noexcept nogil
    cdef int refactor(self) except -1 nogil
    cdef void pack_basis(self, Codes target, Offset first) noexcept nogil
    cdef int go_to_basis(self, Codes source, Offset first) except -1 nogil
    cpdef int take_domain(self) except -1 nogil
    cpdef Offset clock(self) noexcept nogil
