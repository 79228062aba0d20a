"""The natural unit of a vector of costs or bounds."""

import numpy as np

from lpcli.numeric.arrays import Reals
from lpcli.numeric.magnitudes import GeometricMean


def typical_size(vector: Reals) -> float:
    """The power of two nearest to the geometric mean of the finite, nonzero magnitudes."""
    mean = GeometricMean()
    mean.add(np.ascontiguousarray(vector), np.inf)
    return mean.power_of_two()
