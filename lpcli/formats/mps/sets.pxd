cimport cython
from lpcli.core.arrays cimport Flag, Index, Offset
from lpcli.formats.mps.lines cimport Lines


@cython.final
cdef class FirstSet:
    cdef readonly bytes name
    cdef readonly Offset ignored
    cdef Flag begun, inside

    cdef Flag admits(self, Lines line, Index k) except -1
