from libc.math cimport isinf
from lpcli.core.states cimport AT_LOWER, AT_UPPER, AT_ZERO, BASIC
from lpcli.numeric.arrays cimport Flag, Index, Offset
from lpcli.presolve.recovery cimport Recovery
from lpcli.presolve.rule cimport BY_SIGN, Rule


cdef class FixedColumn(Rule):
    cdef Flag apply(self, Index column) except -1


cdef class DominatedColumn(Rule):
    cdef Flag apply(self, Index column) except -1
    cdef Flag is_unopposed(self, Index column, double direction) noexcept


cdef class AbsorbingColumn(DominatedColumn):
    cdef Flag apply(self, Index column) except -1
    cdef void undo(self, Recovery answer) noexcept
