from libc.math cimport isinf
from lpcli.core.states cimport AT_LOWER, AT_UPPER, BASIC
from lpcli.numeric.arrays cimport Flag, Index, Indices, Offset
from lpcli.presolve.recovery cimport Recovery
from lpcli.presolve.rule cimport Rule

cdef double STABLE
cdef Index MOST_SLACKS


cdef class SlackColumn(Rule):
    cdef Indices slacks_taken

    cdef Flag apply(self, Index column) except -1
    cdef void undo(self, Recovery answer) noexcept
