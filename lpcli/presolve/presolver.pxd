cimport cython
from lpcli.numeric.arrays cimport Index, Indices
from lpcli.presolve.lines cimport Lines
from lpcli.presolve.recovery cimport Recovery
from lpcli.presolve.rule cimport FIXING, Rule, undo_fixing
from lpcli.presolve.trail cimport Trail
from lpcli.presolve.workspace cimport Workspace

cdef Index SLICE_LINES


@cython.final
cdef class Presolver:
    cdef readonly list rules
    cdef list row_rules, column_rules, sweeps
    cdef object deadline
    cdef Workspace problem
    cdef Trail trail
