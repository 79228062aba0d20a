from libc.math cimport isinf
from lpcli.core.arrays cimport Flag, Index
from lpcli.core.states cimport AT_LOWER, AT_UPPER, AT_ZERO
from lpcli.presolve.rule cimport BY_SIGN, Rule


cdef class FixedColumn(Rule):
    cdef Flag apply(self, Index column) except -1


cdef class DominatedColumn(Rule):
    cdef Flag apply(self, Index column) except -1
    cdef Flag is_unopposed(self, Index column, double direction) noexcept
