cimport cython
from lpcli.core.arrays cimport Flag, Index
from lpcli.formats.growing cimport IndexList, RealList
from lpcli.formats.mps.lines cimport Lines
from lpcli.formats.mps.sets cimport FirstSet
from lpcli.formats.names cimport NameTable

cdef Index LO, UP, FX, LI, UI, FR, MI, PL, BV, SC, SI
cdef double INFINITE


@cython.final
cdef class Bounds:
    cdef readonly RealList lower, upper
    cdef readonly IndexList integer
    cdef readonly FirstSet chosen
    cdef NameTable columns

    cdef Index _column_field(self, Lines line, Index kind, Index fields) except -1
    cdef void _apply(self, Index kind, Index column, double value) noexcept
