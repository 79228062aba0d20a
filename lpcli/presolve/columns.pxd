from libc.math cimport isinf
from lpcli.core.arrays cimport Flag, Index
from lpcli.core.states cimport AT_LOWER, AT_UPPER, AT_ZERO
from lpcli.presolve.recovery cimport Recovery
from lpcli.presolve.rule cimport Rule


cdef class FixedColumn(Rule):
    cdef Flag apply(self, Index column) except -1
    cdef void undo(self, Recovery answer) noexcept


cdef class EmptyColumn(Rule):
    cdef Flag apply(self, Index column) except -1
    cdef void undo(self, Recovery answer) noexcept
