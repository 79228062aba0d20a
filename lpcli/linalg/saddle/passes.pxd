cimport cython
from lpcli.linalg.sliced cimport Pass, SlicedMatrix
from lpcli.numeric.arrays cimport Index, Indices, Reals
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.system.thread_pool cimport ThreadPool, Sweep


cdef class _Weighing(Sweep):
    cdef Reals weight, f, result

    cdef Reals of(self, Reals f)
    cdef void over(self, Index block, Index first, Index end) noexcept nogil


cdef class _RowPass(Pass):
    cdef Indices row
    cdef Reals g, result
    cdef double sign

    cdef multiply(self, Reals x, double sign, Reals g, Reals result)
    cdef void use(self, Index block, Index first, Index end, Index shift) noexcept nogil


cdef class _ColumnPass(Pass):
    cdef Indices column
    cdef Reals weight, f, result

    cdef multiply(self, Reals y, Reals f, Reals result)
    cdef void use(self, Index block, Index first, Index end, Index shift) noexcept nogil


@cython.final
cdef class Passes:
    cdef Index rows
    cdef Indices kept
    cdef Reals weight, theta
    cdef _Weighing weighing
    cdef _RowPass by_rows
    cdef _ColumnPass by_columns

    cdef set_weights(self, Reals theta)
    cdef reduce(self, Reals f, Reals g, Reals reduced)
    cdef expand(self, Reals unknowns, Reals f, Reals g, Reals x, Reals excess)
