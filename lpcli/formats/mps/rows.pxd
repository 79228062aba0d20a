cimport cython
from lpcli.formats.growing cimport IndexList, RealList
from lpcli.formats.mps.lines cimport MpsLines
from lpcli.formats.mps.sets cimport FirstSet
from lpcli.formats.names cimport NameTable
from lpcli.numeric.arrays cimport Flag, Index

cdef double UNSET, INFINITE


@cython.final
cdef class MpsRows:
    cdef readonly NameTable names
    cdef readonly IndexList kind, place
    cdef readonly RealList side, range
    cdef readonly FirstSet side_set, range_set
    cdef readonly Index constraints

    cdef Index _declare(self, MpsLines line) except -1
    cdef Index named(self, MpsLines line, Index k) except -1
    cdef Index fields_before_comment(self, MpsLines line) noexcept
    cdef Flag _read_values(self, MpsLines line, FirstSet chosen, RealList values, str what) except -1
    cdef Flag _is_meaningful(self, Index row) noexcept
