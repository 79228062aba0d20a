from lpcli.numeric.arrays cimport Index, Offset, Reals


cdef class DenseBlocks:
    cdef Reals value

    cdef void subtract_product(
        self, Index rows, Index columns, Index depth, Offset a, Index a_stride, Offset b, Offset c, Index c_stride
    ) noexcept nogil
    cdef void negated_product(
        self, Index rows, Index columns, Index depth, Offset a, Index a_stride, Offset b, Offset c
    ) noexcept nogil
    cdef void forward(self, Index height, Index width, Offset panel, Offset x) noexcept nogil
    cdef void backward(self, Index height, Index width, Offset panel, Offset x) noexcept nogil
    cdef void subtract_columns(
        self, Index rows, Index depth, Offset a, Index a_stride, Offset x, Index x_stride, Offset y
    ) noexcept nogil
    cdef void subtract_four_dots(self, Index rows, Offset a, Index stride, Offset x, Offset y) noexcept nogil
    cdef double dot(self, Index length, Offset a, Offset b) noexcept nogil
