"""The tolerances of the simplex method, on the scaled problem."""

WORKING_TOLERANCE = 1e-7  # for the bulk of the dual simplex's pivots: room in the ratio test for large pivots
TOLERANCE = 1e-9  # of the first answer that the check sees: a tenth of what it allows
TINIEST = 1e-13  # the last resort, as a tolerance or a pivot: just above what the solves drop
PERTURBATION = 1e-6  # of costs or bounds: enough to break ties, and too little to lead far from a nearly optimal basis
