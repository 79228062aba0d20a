"""The natural unit of a vector of costs or bounds."""

import numpy as np

from lpcli.core.arrays import Reals


def typical_size(vector: Reals) -> float:
    """The power of two nearest to the geometric mean of the nonzero magnitudes."""
    sizes = np.abs(vector[vector != 0])
    return 2.0 ** round(float(np.log2(sizes).sum()) / len(sizes), 0) if len(sizes) else 1.0
