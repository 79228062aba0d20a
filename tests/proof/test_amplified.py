"""An interior point that lives on an error too small to see is in doubt."""

import numpy as np
import pytest

from lpcli import Model
from lpcli.core.answers import Ruling
from lpcli.proof.amplified import Amplification
from lpcli.proof.check import Check

INF = np.inf
# Wheat and barley must take all the land, so the site is 0, and so are the lines and what is made on them.
TWO_BIG_MS = Model(
    [1, 2, 1, 0, 0, 30],
    [[1, 1, 1, 0, 0, 0], [1, 1, 0, 0, 0, 0], [0, 0, -1e7, 1, 0, 0], [0, 0, 0, -1e7, 1, 0], [0, 0, 0, 0, 1, 1]],
    [-INF, 10, -INF, -INF, 50],
    [10, INF, 0, 0, INF],
)


def ruling(barley, shortfall, site, bought=0.0):
    x = np.array([10 - barley - shortfall, barley, site, 1e7 * site, 1e14 * site, bought])
    return Amplification(Check(TWO_BIG_MS.minimisation(), 1e-8).primal(x)).measure.ruling


@pytest.mark.parametrize(
    ("barley", "shortfall", "site"),
    [(0, 0, 1e-12), (6.4e-12, 4e-13, 1e-12), (0, 9e-12, 3e-12)],
    ids=["a row is missed", "another suspect leaves room in it", "it has room by the miss of another"],
)
def test_a_value_that_only_an_error_allows_raises_doubt(barley, shortfall, site):
    assert ruling(barley, shortfall, site) == Ruling.IN_DOUBT


def test_a_value_that_nothing_rests_on_raises_none():
    assert ruling(6.4e-12, 4e-13, 1e-12, bought=50.0) == Ruling.YES
