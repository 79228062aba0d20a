from libc.math cimport INFINITY as inf, isinf
from lpcli.core.states cimport AT_LOWER, AT_UPPER, BASIC
from lpcli.numeric.arrays cimport Flag, Index, Offset
from lpcli.presolve.recovery cimport Recovery
from lpcli.presolve.rule cimport NO_ENTRY, RUNNING_ERROR, Rule

cdef double TOUCHING


cdef class RedundantRow(Rule):
    cdef Flag apply(self, Index row) except -1
    cdef Flag is_slack(self, double bound, double reach, double sign, double tolerance) noexcept


cdef class ForcingRow(Rule):
    cdef Flag apply(self, Index row) except -1
    cdef void undo(self, Recovery answer) noexcept
    cdef Flag is_out_of_reach(self, Index row, double side) noexcept
    cdef double forced_side(self, Index row, double tolerance) noexcept
