cimport cython
from lpcli.core.arrays cimport Index
from lpcli.presolve.recovery cimport Recovery
from lpcli.presolve.rule cimport Rule
from lpcli.presolve.trail cimport Trail
from lpcli.presolve.workspace cimport Lines, Workspace

cdef Index SLICE_LINES


@cython.final
cdef class Engine:
    cdef readonly list rules
    cdef list row_rules, column_rules
    cdef Workspace problem
    cdef Trail trail

    cdef void visit(self, Lines lines, object rules)
