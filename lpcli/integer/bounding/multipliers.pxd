cimport cython
from libc.math cimport fabs, isinf
from lpcli.integer.bounding.node_lp cimport NodeLp
from lpcli.methods.simplex.state cimport State
from lpcli.numeric.arrays cimport Flag, Index, Reals
from lpcli.numeric.decimal_sum cimport decimal_tail
from lpcli.numeric.error_free cimport product_error, sum_error
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport real_view

cdef Index REFINEMENTS
cdef double LOST


@cython.final
cdef class Multipliers:
    cdef NodeLp lp
    cdef State state
    cdef SparseMatrix A
    cdef readonly Reals y
    cdef Reals y_tail, entry_tail, cost_tail, residual
    cdef readonly double weight
    cdef Flag is_refined, has_tails
    cdef Index free_position

    cpdef void take_duals(self) noexcept nogil
    cpdef void take_farkas(self) noexcept nogil
    cpdef int refine(self, Flag keeps_margins) except -1 nogil
    cdef double find_residual(self, Flag keeps_margins) noexcept nogil
    cdef void correct(self, double size) noexcept nogil
    cdef void drop_noise(self) noexcept nogil
    cdef double twofold_reduced_cost(self, Index j) noexcept nogil
    cdef inline double unit_of_row(self, Index i) noexcept nogil
    cdef find_tails(self)
