from lpcli.core.states cimport AT_LOWER, AT_UPPER, BASIC
from lpcli.numeric.arrays cimport Flag, Index
from lpcli.presolve.recovery cimport Recovery
from lpcli.presolve.rule cimport Rule


cdef class EmptyRow(Rule):
    cdef Flag apply(self, Index row) except -1


cdef class SingletonRow(Rule):
    cdef Flag apply(self, Index row) except -1
    cdef void undo(self, Recovery answer) noexcept
