cimport cython
from libc.math cimport INFINITY as inf, isinf
from lpcli.numeric.arrays cimport Codes, Flag, Index, Indices, Offset, Reals
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.presolve.line_queue cimport LineQueue
from lpcli.presolve.lines cimport Lines

cdef double CANCELLED
cdef Index LONG_COLUMN


@cython.final
cdef class Workspace:
    cdef readonly Lines rows, columns
    cdef Reals value, cost, moved, largest, least, most, counted_lower, counted_upper
    cdef Codes is_recounted
    cdef LineQueue lagging
    cdef readonly Offset work
    cdef Indices least_infinite, most_infinite
    cdef Index used, vacant
    cdef double constant

    cdef void account(self, Index entry, Index sign) noexcept
    cdef void recount(self, Index row) noexcept
    cdef double least_activity(self, Index row) noexcept
    cdef double most_activity(self, Index row) noexcept
    cdef void set_bounds(self, Index column, double lower, double upper) noexcept
    cdef void catch_up(self, Index column) noexcept
    cdef void narrow_range(self, Index row) noexcept
    cdef void set_row_bounds(self, Index row, double lower, double upper) noexcept
    cdef void shift_row(self, Index row, double term) noexcept
    cdef void subtract_from_costs(self, Index row, double multiple, double rhs) noexcept
    cdef void add(self, Index row, Index column, double amount)
    cdef Index find(self, Index row, Index column) noexcept
    cdef void remove_entry(self, Index entry) noexcept
    cdef void remove_row(self, Index row) noexcept
    cdef void remove_column(self, Index column, double value) noexcept
