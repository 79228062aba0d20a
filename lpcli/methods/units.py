"""The natural unit of a vector of costs or bounds."""

import numpy as np

from lpcli.core.arrays import Reals


def typical_size(vector: Reals) -> float:
    """The power of two nearest to the geometric mean of the nonzero magnitudes."""
    sizes = np.abs(vector[vector != 0])
    return float(2.0 ** np.log2(sizes).mean().round()) if len(sizes) else 1.0
