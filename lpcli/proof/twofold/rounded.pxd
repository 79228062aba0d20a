from libc.math cimport fabs
from lpcli.core.view cimport ProblemView
from lpcli.numeric.accurate cimport Sums, activities
from lpcli.numeric.arrays cimport Reals
from lpcli.proof.twofold.clearance cimport Clearance

cpdef without_noise(Clearance clearance)
cdef inside_bounds(Clearance clearance)
cdef double largest_violation(ProblemView problem, Sums sums) noexcept
cdef reduced_costs(ProblemView problem, Clearance duals)
