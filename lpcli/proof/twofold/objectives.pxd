from libc.math cimport fabs, isinf
from lpcli.core.states cimport BASIC
from lpcli.core.view cimport ProblemView
from lpcli.numeric.arrays cimport Reals
from lpcli.proof.twofold.clearance cimport Clearance
from lpcli.proof.twofold.forms cimport TwofoldSum
from lpcli.proof.twofold.point cimport RESOLUTION, SPARE_TERMS, TwofoldPoint

cdef double add_multiple(TwofoldSum total, double high, double low, double lower, double upper) noexcept
cdef double rounding_of(TwofoldSum total, double count) noexcept
