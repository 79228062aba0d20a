cimport cython
from libc.math cimport fabs, isinf
from lpcli.core.view cimport ProblemView
from lpcli.numeric.arrays cimport Flag, Index, Reals
from lpcli.numeric.storage cimport real_view
from lpcli.proof.measures cimport Measure
from lpcli.proof.primal cimport Primal

cdef double LAST_DIGITS, PLAIN
cdef Index LINKS


@cython.final
cdef class Amplification:
    cdef readonly Measure measure
    cdef Primal primal
    cdef ProblemView problem
    cdef Reals x, change

    cdef Index drop_suspects(self) noexcept
    cdef Flag is_suspect(self, Index j, double step) noexcept
    cdef double nearest_bound(self, Index j) noexcept
    cdef double miss(self, Index i, double change) noexcept
