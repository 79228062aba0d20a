cimport cython
from libc.math cimport sqrt
from lpcli.linalg.buckets cimport Buckets
from lpcli.linalg.ordering.graph cimport Graph
from lpcli.numeric.arrays cimport Codes, Flag, Index, Indices, Offset

cdef Offset SLICE_WORK
cdef Index VARIABLE, ELEMENT, GONE


@cython.final
cdef class _QuotientGraph:
    cdef Index size, used, remaining, placed, lowest, stamp
    cdef Offset work
    cdef Codes kind
    cdef Indices pool, start, length, elements, weight, degree, outside, met_by, compared_with
    cdef Indices next_member, last_member, order
    cdef Buckets queue, twins

    cdef void eliminate_some(self) noexcept nogil
    cdef void eliminate(self, Index pivot) noexcept nogil
    cdef void form_element(self, Index pivot) noexcept nogil
    cdef void collect(self, Index pivot, Index begin, Index end) noexcept nogil
    cdef void measure_neighbouring_elements(self, Index pivot) noexcept nogil
    cdef void update_variable(self, Index pivot, Index variable) noexcept nogil
    cdef void merge_twins(self, Index variable) noexcept nogil
    cdef Flag is_twin(self, Index variable, Index other) noexcept nogil
    cdef void requeue_members(self, Index pivot) noexcept nogil
    cdef void enqueue(self, Index variable, Index clique) noexcept nogil
    cdef void place(self, Index variable) noexcept nogil
