"""What the check knows of each row of a point, for those who need more than its ruling."""

from typing import NamedTuple

from lpcli.numeric.arrays import Reals


class RowTable(NamedTuple):
    violations: Reals
    nearest_bounds: Reals  # their magnitudes, and 0 for a free row
    units: Reals  # to which the tolerance applies
