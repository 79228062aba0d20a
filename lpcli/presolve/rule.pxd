from lpcli.core.arrays cimport Flag, Index
from lpcli.presolve.recovery cimport Recovery
from lpcli.presolve.trail cimport Trail
from lpcli.presolve.workspace cimport Lines, Workspace

cdef double ROUNDING


cdef class Rule:
    cdef readonly Index applied
    cdef Index number
    cdef Workspace problem
    cdef Lines rows, columns
    cdef Trail trail

    cdef Flag apply(self, Index line) except -1
    cdef void undo(self, Recovery answer) noexcept
    cdef void write_column(self, Index column)
    cdef double read_column_product(self, Recovery answer) noexcept
    cdef Flag done(self) except -1
    cdef Flag exceeds(self, Index row, double larger, double smaller) noexcept
