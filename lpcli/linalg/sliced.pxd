cimport cython
from lpcli.numeric.arrays cimport Index, Indices, Offset, Offsets, Reals
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.system.thread_pool cimport ThreadPool, BlockJob

cdef Index LANES, LONGEST_SHORT, BLOCK_LINES, BLOCK_ENTRIES


@cython.final
cdef class SlicedMatrix:
    cdef readonly Index lines, long_lines, blocks
    cdef readonly Offset entries
    cdef Offsets start
    cdef Indices index, first_slice
    cdef Reals value

    cdef void copy_line(self, Index k, SparseMatrix A, Index column, Indices place) noexcept nogil
    cdef Index first_line(self, Index block) noexcept nogil
    cdef void multiply(self, Index block, Reals v, Reals products, Index at) noexcept nogil


cdef class Pass(BlockJob):
    cdef SlicedMatrix matrix
    cdef ThreadPool pool
    cdef Reals vector, products

    cdef void run(self, Index thread, Index block) noexcept nogil
    cdef void use(self, Index block, Index first, Index end, Index shift) noexcept nogil


cdef class Product(Pass):
    cdef Reals result

    cdef void use(self, Index block, Index first, Index end, Index shift) noexcept nogil
