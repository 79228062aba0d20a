from libc.math cimport floor, isinf
from lpcli.core.states cimport AT_LOWER, AT_UPPER, AT_ZERO, BASIC
from lpcli.numeric.arrays cimport Codes, Flag, Index, Indices, Offset, Offsets, Reals
from lpcli.presolve.lines cimport Lines
from lpcli.presolve.recovery cimport Recovery
from lpcli.presolve.rule cimport Rule
from lpcli.presolve.trail cimport Trail
from lpcli.presolve.workspace cimport Workspace

cdef double SAME, WEIGHT_STRIDE
cdef Offset UNUSED_BITS, LOW_BITS, SCRAMBLER


cdef Reals _weights(Index size)
cdef Indices _repeated(Reals keys)


cdef class Parallel(Rule):
    cdef Lines lines, across
    cdef Reals fingerprint, leading, scattered, weight
    cdef Index previous
    cdef Flag apply(self, Index line) except -1
    cdef take_fingerprints(self)
    cdef Flag are_parallel(self, Index kept, Index line, double ratio) noexcept
    cdef Flag merge(self, Index kept, Index line, double ratio) except -1


cdef class ParallelRows(Parallel):
    cdef Flag merge(self, Index kept, Index row, double ratio) except -1
    cdef void undo(self, Recovery answer) noexcept


cdef class ParallelColumns(Parallel):
    cdef Flag merge(self, Index kept, Index column, double ratio) except -1
    cdef Flag fix_if_dominated(self, Index column, Index other, double ratio) except -1
    cdef void undo(self, Recovery answer) noexcept


cdef double resting(double lower, double upper) noexcept
cdef Index state_at(double value, double lower, double upper) noexcept
