cimport cython
from lpcli.linalg.cholesky.factor cimport SymmetricFactor
from lpcli.linalg.saddle.passes cimport Passes
from lpcli.linalg.saddle.reduced cimport ReducedMatrix
from lpcli.linalg.saddle.solver cimport SaddleSolver
from lpcli.linalg.vectors cimport add_multiple, dot, largest, set_multiple
from lpcli.numeric.arrays cimport Index, Indices, Reals
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.system.thread_pool cimport ThreadPool, Sweep

cdef Index MOST_REFINEMENTS
cdef double SLOW_PROGRESS


cdef class _Permutation(Sweep):
    cdef Indices source
    cdef Reals vector, result

    cdef apply(self, Reals vector, Reals result)
    cdef void over(self, Index block, Index first, Index end) noexcept nogil


@cython.final
cdef class DirectSolver(SaddleSolver):
    cdef object deadline
    cdef double work
    cdef list history
    cdef Index rows, columns
    cdef ReducedMatrix matrix
    cdef SymmetricFactor factorisation
    cdef Passes passes
    cdef _Permutation to_factor, from_factor
    cdef Reals unknowns, permuted, excess, zeros

    cdef solve_reduced(self, Reals right_hand_side, Reals y)
    cdef refine(self, Index step, Reals x, Reals y)
    cdef subtract(self, Index step, Reals image, Reals x, Reals y)
