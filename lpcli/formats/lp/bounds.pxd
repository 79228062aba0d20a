cimport cython
from lpcli.formats.growing cimport IndexList, RealList
from lpcli.formats.lp.rows cimport INFINITE, LpRows
from lpcli.formats.lp.tokens cimport AT_LEAST, AT_MOST, END, EQUAL, HEADER, INFINITY, NAME, RELATION, Tokens
from lpcli.numeric.arrays cimport Index


@cython.final
cdef class LpBounds:
    cdef readonly RealList lower, upper
    cdef readonly IndexList general, binary
    cdef LpRows rows

    cpdef Index cover_columns(self) except -1
    cdef Index _take_column(self, Tokens tokens) except -1
    cdef Index _read_from_name(self, Tokens tokens) except -1
    cdef Index _read_from_number(self, Tokens tokens) except -1
    cdef Index _limit(self, Tokens tokens, Index column, Index relation, double bound) except -1
