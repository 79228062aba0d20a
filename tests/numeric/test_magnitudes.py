import numpy as np
import pytest

from lpcli.numeric.magnitudes import GeometricMean


@pytest.mark.parametrize("exponents", [(-3, 3), (-300, 300), (290, 300), (-320, -300)])
def test_the_geometric_mean_survives_any_range(exponents):
    sizes = 10 ** np.random.default_rng(0).uniform(*exponents, 500)
    mean = GeometricMean()
    mean.add(np.concatenate((-sizes[:200], [0, np.inf])), np.inf)
    mean.add(sizes[200:], np.inf)
    assert (mean.count, mean.exponent()) == (500, pytest.approx(np.log2(sizes).mean()))


def test_the_mean_of_nothing_is_one():
    mean = GeometricMean()
    mean.add(np.array([0, 5.0]), 5)
    assert mean.power_of_two() == 1
