cimport cython
from libc.math cimport INFINITY as inf, fabs
from lpcli.integer.bounding.dual_proof cimport DualProof
from lpcli.integer.bounding.node_lp cimport NodeLp
from lpcli.integer.cutoff cimport Cutoff
from lpcli.integer.domain.codes cimport DRAFT
from lpcli.integer.domain.domain cimport Domain
from lpcli.methods.simplex.codes cimport CUT_OFF, INFEASIBLE, OPTIMAL
from lpcli.numeric.arrays cimport Flag, Index, Offset

cdef double OVERSHOOT, WEAK


@cython.final
cdef class Bounder:
    cdef readonly NodeLp lp
    cdef readonly DualProof proof
    cdef readonly Cutoff cutoff
    cdef readonly double bound
    cdef readonly Index outcome
    cdef readonly Offset second_looks
    cdef Domain domain

    cpdef Flag prunes(self, Offset most_pivots, Flag needs_bound) except -1 nogil
    cdef int reoptimise(self, double cutoff, Offset most_pivots, Flag needs_bound) except -1 nogil
    cdef double prove(self, double wanted) except? -1 nogil
    cpdef Flag fix_by_reduced_costs(self) except -1 nogil
