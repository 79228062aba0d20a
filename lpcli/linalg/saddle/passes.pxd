cimport cython
from lpcli.linalg.sliced cimport Pass, SlicedMatrix
from lpcli.linalg.vectors cimport largest
from lpcli.numeric.arrays cimport Index, Indices, Reals
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.system.thread_pool cimport ThreadPool, Sweep


cdef class _Weighing(Sweep):
    cdef Reals theta, f, result

    cdef Reals of(self, Reals theta, Reals f)
    cdef void over(self, Index block, Index first, Index end) noexcept nogil


cdef class _Gathering(Sweep):
    cdef Indices source
    cdef Reals vector, result

    cdef apply(self, Reals vector, Reals result)
    cdef void over(self, Index block, Index first, Index end) noexcept nogil


cdef class _RowPass(Pass):
    cdef Indices row, place
    cdef Reals g, result, largest
    cdef double sign

    cdef double multiply(self, Reals x, double sign, Reals g, Reals result)
    cdef void use(self, Index block, Index first, Index end, Index shift) noexcept nogil


cdef class _ColumnPass(Pass):
    cdef Indices column
    cdef Reals theta, f, result

    cdef multiply(self, Reals theta, Reals y, Reals f, Reals result)
    cdef void use(self, Index block, Index first, Index end, Index shift) noexcept nogil


@cython.final
cdef class Passes:
    cdef Indices kept, kept_position
    cdef _Weighing weighing
    cdef _Gathering gathering
    cdef _RowPass by_rows
    cdef _ColumnPass by_columns

    cdef reduce(self, Reals theta, Reals f, Reals g, Reals reduced)
    cdef double expand(self, Reals theta, Reals f, Reals g, Reals x, Reals y, Reals reduced)
