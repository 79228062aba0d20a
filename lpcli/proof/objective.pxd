cimport cython
from libc.math cimport fabs
from lpcli.numeric.accurate cimport dot
from lpcli.numeric.arrays cimport Flag
from lpcli.numeric.magnitudes cimport largest_finite
from lpcli.proof.dual cimport Dual
from lpcli.proof.measures cimport SMALLEST, Measure, larger

cdef double EPSILON, FORWARD_SLACK, ROUNDING


@cython.final
cdef class ObjectiveCheck:
    cdef readonly double value
    cdef readonly Measure wide_gap
    cdef Dual dual
    cdef double promised, unit, gap, terms
    cdef Flag is_strict

    cdef Measure measure_wide_gap(self)
    cdef Measure measure_small_gap(self)
    cdef Measure measure_cancellation(self)


cdef Measure measured(str fault, double amount, double error, double limit, object if_over)
