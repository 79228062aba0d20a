from libc.math cimport INFINITY as inf, fabs
from lpcli.integer.cuts.cutter cimport Cutter
from lpcli.integer.cuts.point cimport AT_BOUND
from lpcli.integer.domain.domain cimport UNIT
from lpcli.numeric.arrays cimport Flag, Index

cdef Flag knows_implications(Cutter cutter, Index literal) except -1
cdef use_implication(Cutter cutter, Index literal, Index raised, double bound)
