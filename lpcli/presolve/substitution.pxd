from libc.math cimport isinf
from lpcli.core.states cimport AT_LOWER, AT_UPPER, BASIC
from lpcli.numeric.arrays cimport Flag, Index, Indices, Offset
from lpcli.presolve.recovery cimport Recovery
from lpcli.presolve.rule cimport RUNNING_ERROR, Rule

cdef double STABLE, DOUBLETON_RATIO, TOUCHING
cdef Index MOST_FILL, LONGEST_COLUMN, LONGER_ROW, MOST_RECOUNTS


cdef class SubstitutionRule(Rule):
    cdef Indices recounts

    cdef void substitute(self, Index pivot, double rhs, Index state)
    cdef void eliminate(self, Index pivot, double rhs)
    cdef Index undo_substitution(self, Recovery answer) noexcept
    cdef Flag surely_implies(self, Index entry, double direction) noexcept
    cdef Flag implies(self, Index entry, double direction, double tolerance) noexcept


cdef class DoubletonEquation(SubstitutionRule):
    cdef Flag apply(self, Index row) except -1
    cdef void undo(self, Recovery answer) noexcept


cdef class ImpliedFreeColumn(SubstitutionRule):
    cdef Flag apply(self, Index column) except -1
    cdef void undo(self, Recovery answer) noexcept
    cdef Index choose_pivot(self, Index column) noexcept
    cdef Flag is_far_shorter(self, Index entry, Index best) noexcept
    cdef Flag is_implied(self, Index column, double direction) noexcept
