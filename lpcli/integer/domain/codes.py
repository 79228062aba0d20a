"""Small enumerations that the kernels of a domain share. They cimport them from `codes.pxd`."""

# The first inequalities. The rows of the program follow, and then what has been learned.
DRAFT = 0  # the latest proof, until the next one takes its place
ROOT_PROOF = 1  # the proof of the root's bound, which fixes more columns with each better cutoff
OBJECTIVE = 2

# The reason for a bound, unless it is an inequality.
DECIDED = -1  # by branching, or by a heuristic
PROVED = -2  # by a proof that is not kept
