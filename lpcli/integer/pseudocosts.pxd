cimport cython
from lpcli.numeric.arrays cimport Index, Reals

cdef double LEAST_SHARE, INFERENCE_WEIGHT, CONFLICT_WEIGHT, CUTOFF_WEIGHT, CONFLICT_GROWTH


@cython.final
cdef class Pseudocosts:
    cdef readonly object table
    cdef Reals gain, samples, inferences, cutoffs, trials, conflicts
    cdef Index total
    cdef double bump

    cpdef void observe(self, Index literal, double gain, double distance) noexcept nogil
    cdef void observe_trial(self, Index literal, Index inferences, bint is_cut_off) noexcept nogil
    cdef void observe_conflict(self, Index literal) noexcept nogil
    cdef void age_conflicts(self) noexcept nogil
    cpdef double rate(self, Index literal) noexcept nogil
    cdef double mean_rate(self) noexcept nogil
    cdef double least_samples(self, Index j) noexcept nogil
    cdef double score(self, Index j, double down, double up) noexcept nogil
    cdef double ratio(self, Reals sums, Reals counts, Index literal) noexcept nogil


cdef double product(double down, double up, double mean) noexcept nogil
