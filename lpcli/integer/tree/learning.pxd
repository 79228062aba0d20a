cimport cython
from lpcli.integer.bounding.bounder cimport Bounder
from lpcli.integer.domain.codes cimport DRAFT
from lpcli.integer.domain.conflicts cimport ConflictAnalysis
from lpcli.integer.domain.domain cimport Domain
from lpcli.integer.pseudocosts cimport Pseudocosts
from lpcli.numeric.arrays cimport Flag, Index, Offset

cdef Index SHORT
cdef double SHORT_SHARE, SHARE, FREE_WORK


@cython.final
cdef class Learning:
    cdef Bounder bounder
    cdef Domain domain
    cdef ConflictAnalysis analysis
    cdef Pseudocosts pseudocosts
    cdef Flag is_on, has_unit
    cdef Index longest
    cdef readonly Offset calls, proofs, conflicts, work

    cdef int from_proof(self) except -1 nogil
    cdef int from_conflict(self) except -1 nogil
    cdef int learn_clause(self) except -1 nogil
    cdef Flag may_work(self) noexcept nogil
