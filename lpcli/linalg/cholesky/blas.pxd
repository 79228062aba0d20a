from lpcli.linalg.cholesky.dense cimport DenseBlocks
from lpcli.numeric.arrays cimport Index, Offset, Reals

ctypedef void (*Gemm)(
    char*, char*, int*, int*, int*, double*, double*, int*, double*, int*, double*, double*, int*
) noexcept nogil
ctypedef void (*Gemv)(char*, int*, int*, double*, double*, int*, double*, int*, double*, double*, int*) noexcept nogil
ctypedef void (*Trsv)(char*, char*, char*, int*, double*, int*, double*, int*) noexcept nogil

cdef double SMALLEST_PRODUCT, SMALLEST_PANEL


cdef class BlasBlocks(DenseBlocks):
    cdef Gemm gemm
    cdef Gemv gemv
    cdef Trsv trsv
    cdef double zero, one, minus_one
    cdef Index step

    cdef void subtract_product(
        self, Index rows, Index columns, Index depth, Offset a, Index a_stride, Offset b, Offset c, Index c_stride
    ) noexcept nogil
    cdef void negated_product(
        self, Index rows, Index columns, Index depth, Offset a, Index a_stride, Offset b, Offset c
    ) noexcept nogil
    cdef void forward(self, Index height, Index width, Offset panel, Offset x) noexcept nogil
    cdef void backward(self, Index height, Index width, Offset panel, Offset x) noexcept nogil
