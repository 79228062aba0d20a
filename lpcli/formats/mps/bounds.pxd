cimport cython
from lpcli.formats.growing cimport IndexList, RealList
from lpcli.formats.mps.columns cimport MpsColumns
from lpcli.formats.mps.lines cimport MpsLines
from lpcli.formats.mps.sets cimport FirstSet
from lpcli.numeric.arrays cimport Flag, Index, Offset

cdef Index LO, UP, FX, LI, UI, FR, MI, PL, BV, SC, SI
cdef double INFINITE


@cython.final
cdef class MpsBounds:
    cdef readonly RealList lower, upper
    cdef readonly IndexList integer
    cdef readonly FirstSet chosen
    cdef readonly Index undeclared
    cdef readonly Offset first_undeclared_line
    cdef MpsColumns columns

    cdef Index _column(self, MpsLines line, Index k) except -1
    cdef Flag _ends_in_idle_value(self, MpsLines line) except -1
    cdef Index _column_field(self, MpsLines line, Index kind, Index fields) except -1
    cdef void _apply(self, Index kind, Index column, double value) noexcept
