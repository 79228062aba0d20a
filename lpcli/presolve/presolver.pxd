cimport cython
from lpcli.numeric.arrays cimport Flag, Index, Indices, Offset
from lpcli.presolve.lines cimport Lines
from lpcli.presolve.recovery cimport Recovery
from lpcli.presolve.rule cimport FIXING, Rule, undo_fixing
from lpcli.presolve.trail cimport Trail
from lpcli.presolve.workspace cimport Workspace

cdef Offset SLICE_WORK, VISIT_WORK, WORK_PER_SIZE, LEAST_SIZE


@cython.final
cdef class Presolver:
    cdef readonly list rules
    cdef list row_rules, column_rules, sweeps
    cdef object deadline
    cdef Workspace problem
    cdef Trail trail
    cdef readonly Offset most_work
    cdef Offset next_check

    cdef Flag goes_on(self) except -1
