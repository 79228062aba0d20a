from libc.math cimport fabs, floor, sqrt
from lpcli.integer.cuts.combination cimport sum_above
from lpcli.integer.cuts.knapsack cimport Knapsack
from lpcli.integer.cuts.point cimport AT_BOUND
from lpcli.integer.domain.domain cimport UNIT
from lpcli.numeric.arrays cimport Flag, Index

cdef double LEAST_FRACTION, LARGEST_MULTIPLE, BETTER
cdef Index MOST_DIVISORS, MOST_COMPLEMENTS, HALVINGS

cdef Flag states_rounding(Knapsack knapsack, double to_beat) noexcept nogil
cdef (double, double) best_factor(Knapsack knapsack) noexcept nogil
cdef double efficacy_with(Knapsack knapsack, double factor) noexcept nogil
cdef void state(Knapsack knapsack, double factor) noexcept nogil
