cimport cython
from lpcli.formats.growing cimport IndexList, RealList
from lpcli.formats.lp.tokens cimport AT_LEAST, AT_MOST, END, EQUAL, HEADER, INFINITY, LABEL, NAME, NUMBER, RELATION, SIGN, TIMES, Tokens
from lpcli.formats.names cimport NameTable
from lpcli.numeric.arrays cimport Flag, Index, Offset

cdef double INFINITE
cdef Offset LAST_LINE


@cython.final
cdef class LpRows:
    cdef readonly NameTable columns, labels
    cdef readonly IndexList start, index, labelled, repeating, repeated_label, first_line, moved
    cdef readonly Offset first_repeat_line
    cdef readonly RealList value, lower, upper
    cdef readonly double objective_constant
    cdef readonly bytes objective_label
    cdef IndexList latest_entry
    cdef Offset first_entry
    cdef double constant

    cdef Index column(self, Tokens tokens) except -1
    cdef Index _read_row(self, Tokens tokens) except -1
    cdef Index _take_label(self, Tokens tokens) except -1
    cdef Index _read_after_limit(self, Tokens tokens, Index relation) except -1
    cdef double _read_right_side(self, Tokens tokens) except? -1.5
    cdef Index _move_left(self, Tokens tokens, double coefficient) except -1
    cdef Flag _take_times(self, Tokens tokens) except -1
    cdef Index _limit(self, Tokens tokens, Index relation, double side) except -1
    cdef Flag _read_expression(self, Tokens tokens) except -1
    cdef Index _read_term(self, Tokens tokens) except -1
    cdef Index _add(self, Tokens tokens, double coefficient) except -1
