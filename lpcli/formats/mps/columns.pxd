cimport cython
from lpcli.formats.growing cimport IndexList, RealList
from lpcli.formats.mps.lines cimport MpsLines
from lpcli.formats.mps.rows cimport MpsRows
from lpcli.formats.names cimport NameTable
from lpcli.numeric.arrays cimport Flag, Index

cdef double INFINITE


@cython.final
cdef class MpsColumns:
    cdef readonly NameTable names
    cdef readonly IndexList marked, start, index, cost_row, cost_column
    cdef readonly RealList value, cost
    cdef MpsRows rows
    cdef IndexList latest_column
    cdef bytes current
    cdef Flag marking

    cdef Index _column(self, MpsLines line) except -1
    cdef Index declare(self, MpsLines line, Index k, Flag marked) except -1
    cdef Index _add_entry(self, MpsLines line, Index column, Index k) except -1
