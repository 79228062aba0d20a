from libc.math cimport INFINITY as inf, isinf
from lpcli.core.states cimport AT_LOWER, AT_UPPER, BASIC
from lpcli.numeric.arrays cimport Flag, Index, Offset
from lpcli.presolve.recovery cimport Recovery
from lpcli.presolve.substitution cimport LONGEST_COLUMN, MOST_FILL, STABLE, SubstitutionRule


cdef class PressedColumn(SubstitutionRule):
    cdef Flag apply(self, Index column) except -1
    cdef Index only_obstacle(self, Index column, double direction) noexcept
    cdef Flag is_good_pivot(self, Index pivot) noexcept
    cdef void keep_other_bound(self, Index row, double rhs, double a, double bound)
    cdef void undo(self, Recovery answer) noexcept
