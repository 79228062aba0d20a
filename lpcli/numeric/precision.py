"""What a double can tell apart."""

import sys

EPSILON = sys.float_info.epsilon
LAST_DIGITS = 1e-12  # a relative error below this changes only the last four digits of a double
