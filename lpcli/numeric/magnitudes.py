"""How large the numbers of a vector are."""

import cython

if not cython.compiled:
    from math import exp2, fabs, inf, isfinite, log2

    from numpy import rint

    from lpcli.numeric.arrays import Index, Offset, Reals

SAFE_PRODUCT = 1e150  # a running product between this and its reciprocal has neither overflowed nor lost digits


class GeometricMean:
    """Averages `count` nonzero magnitudes. It multiplies them while that is safe, which saves most logarithms."""

    def __init__(self) -> None:
        self.count: Offset = 0
        self.logarithms, self.product = 0.0, 1.0

    def add(self, values: Reals, below: float) -> None:
        """Take in the magnitudes that lie between zero and `below`."""
        product = self.product
        for i in range(len(values)):
            size = fabs(values[i])
            if 0.0 < size < below:
                self.count += 1
                if 1.0 / SAFE_PRODUCT < product * size < SAFE_PRODUCT:
                    product *= size
                else:
                    self.logarithms += log2(size) + log2(product)
                    product = 1.0
        self.product = product

    def exponent(self) -> float:
        """The mean is 2 to this power; 1, if there were no magnitudes."""
        return (self.logarithms + log2(self.product)) / max(self.count, 1)

    def power_of_two(self) -> float:
        """The nearest to the mean."""
        return exp2(rint(self.exponent()))


def largest_finite(values: Reals) -> float:
    """The largest magnitude below infinity, or 0."""
    result: float = 0.0
    for i in range(len(values)):
        if result < fabs(values[i]) < inf:
            result = fabs(values[i])
    return result


def first_not_finite(values: Reals) -> Index:
    """Its position, or −1."""
    for i in range(len(values)):
        if not isfinite(values[i]):
            return i
    return -1


def settle_bounds(bounds: Reals, infinite_from: float, impossible: float) -> Index:
    """Make the huge bounds infinite. Returns the position of the first that is `impossible` or no number, or −1."""
    for i in range(len(bounds)):
        if fabs(bounds[i]) >= infinite_from:
            bounds[i] *= inf
        if bounds[i] == impossible or bounds[i] != bounds[i]:
            return i
    return -1
