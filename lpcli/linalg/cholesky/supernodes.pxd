cimport cython
from lpcli.linalg.ordering.tree cimport EliminationTree
from lpcli.numeric.arrays cimport Flag, Index, Indices, Offset, Offsets

cdef Index WIDEST, FREE_ZEROS
cdef double ZERO_SHARE


@cython.final
cdef class Supernodes:
    cdef readonly Index count, size, widest, tallest
    cdef Indices first_column, owner, row_start, row
    cdef readonly Offsets panel_start
    cdef Indices update_start, update_source, update_begin, update_end

    cdef void partition(self, EliminationTree tree) noexcept nogil
    cdef void measure_panels(self, EliminationTree tree) noexcept nogil
    cdef void list_rows(self, EliminationTree tree, Indices cursor) noexcept nogil
    cdef void list_updates(self, Indices cursor, Flag store) noexcept nogil
    cdef Index width(self, Index s) noexcept nogil
    cdef Index height(self, Index s) noexcept nogil
    cdef Offset column_at(self, Index s, Index j) noexcept nogil
    cdef Index parent(self, Index s) noexcept nogil
