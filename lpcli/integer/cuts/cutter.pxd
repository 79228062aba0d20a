cimport cython
from lpcli.integer.cuts.combination cimport Combination
from lpcli.integer.cuts.covers cimport Covers
from lpcli.integer.cuts.finishing cimport Finisher
from lpcli.integer.cuts.knapsack cimport Knapsack
from lpcli.integer.cuts.mir cimport states_rounding
from lpcli.integer.cuts.point cimport LpPoint
from lpcli.integer.cuts.pool cimport LEAST_EFFICACY
from lpcli.integer.domain.implications cimport Implications
from lpcli.methods.simplex.form cimport SimplexForm
from lpcli.methods.simplex.randomness cimport Random
from lpcli.numeric.arrays cimport Flag, Indices, Offset, Reals


@cython.final
cdef class Cutter:
    cdef readonly LpPoint point
    cdef readonly Finisher finisher
    cdef readonly Implications implications
    cdef SimplexForm form
    cdef Reals weights
    cdef Combination row
    cdef Knapsack knapsack
    cdef Covers covers
    cdef Random random
    cdef Flag lifts_covers
    cdef public Offset most_work

    cpdef Flag may_go_on(self) noexcept nogil
    cpdef Flag cuts_from_sum(self, Indices rows, double weight) except -1
    cdef Flag cuts_from_row(self, double sign) except -1 nogil
