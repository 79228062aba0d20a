from lpcli.linalg.vectors cimport dot, largest, set_multiple
from lpcli.methods.interior.point cimport Point
from lpcli.numeric.arrays cimport Index, Reals
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.system.thread_pool cimport BlockJob, ThreadPool


cdef class Residuals(BlockJob):
    cdef public ThreadPool pool
    cdef readonly Point point
    cdef readonly double primal, dual, objective, dual_objective, mu
    cdef SparseMatrix A
    cdef Reals b, c, u, of_rows, of_bounds, of_costs
    cdef double b_size, c_size, u_size

    cdef void run(self, Index thread, Index block) noexcept nogil
    cdef void measure_primal(self) noexcept nogil
    cdef void measure_dual(self) noexcept nogil
