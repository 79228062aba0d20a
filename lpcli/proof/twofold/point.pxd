cimport cython
from libc.math cimport fabs, isnan
from lpcli.core.states cimport AT_ZERO, BASIC
from lpcli.numeric.accurate cimport sum_error
from lpcli.numeric.arrays cimport Flag, Index, Reals
from lpcli.numeric.digits cimport tail_of
from lpcli.numeric.storage cimport real_view
from lpcli.proof.twofold.forms cimport LinearForms, TwofoldSum
from lpcli.proof.twofold.polyhedra cimport Polyhedron

cdef double RESOLUTION, CANCELLED
cdef Index SPARE_TERMS, MOST_STEPS


@cython.final
cdef class TwofoldPoint:
    cdef readonly Polyhedron polyhedron
    cdef readonly object values, residual
    cdef readonly Flag has_converged
    cdef readonly Index steps
    cdef object solve
    cdef LinearForms forms
    cdef TwofoldSum sum
    cdef Reals high, low, miss, rounding, least

    cdef void place(self, Reals start) noexcept
    cdef Flag find_residual(self) noexcept
    cdef void evaluate(self, Index i) noexcept
    cdef Reals effect_of(self, Reals disturbance)
    cdef void move(self, Reals change) noexcept
