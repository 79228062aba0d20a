cimport cython
from lpcli.formats.mps.lines cimport MpsLines
from lpcli.numeric.arrays cimport Flag, Index, Offset


@cython.final
cdef class FirstSet:
    cdef readonly bytes name
    cdef readonly Offset ignored
    cdef Flag begun, inside

    cdef Flag admits(self, MpsLines line, Index k) except -1
