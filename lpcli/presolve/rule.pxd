from lpcli.core.states cimport AT_LOWER, AT_UPPER
from lpcli.numeric.arrays cimport Flag, Index, Indices, Offset
from lpcli.presolve.lines cimport Lines
from lpcli.presolve.recovery cimport Recovery
from lpcli.presolve.trail cimport Trail
from lpcli.presolve.workspace cimport Workspace

cdef double RUNNING_ERROR, ROUNDING, VISIBLE, LAST_DIGITS
cdef Index FIXING, BY_SIGN, NO_ENTRY


cdef class Rule:
    cdef readonly Index applied
    cdef Index number
    cdef Workspace problem
    cdef Lines rows, columns
    cdef Trail trail

    cdef Flag apply(self, Index line) except -1
    cdef void undo(self, Recovery answer) noexcept
    cdef Flag done(self) except -1
    cdef void fix(self, Index column, double value, Index state)
    cdef Offset save_row(self, Index row, Index without)
    cdef Offset save_column(self, Index column, Index without)
    cdef Offset save_line(self, Lines lines, Lines across, Index line, Index without)
    cdef double allowance(self, double size) noexcept
    cdef Flag exceeds(self, Index row, double larger, double smaller) noexcept


cdef void undo_fixing(Rule reader, Recovery answer) noexcept
