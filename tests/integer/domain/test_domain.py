from fractions import Fraction
from random import Random

import numpy as np
import pytest
from integer_programs import INF, enumerable, program
from integer_search import integer_points

from lpcli.integer.domain.domain import Domain
from lpcli.integer.program import Program


def settled(model, cutoff=INF):
    domain = Domain(Program.of(model))
    assert domain.settle_root(cutoff)
    return domain


def bounds(domain):
    return [side.tolist() for side in domain.bounds()]


def test_a_decision_runs_through_the_rows_and_is_undone():
    domain = settled(program([0, 0, 0], [(-INF, [1, 1, 0], 1), (4, [0, 3, 1], INF)], [1, 1, 9]))
    before = bounds(domain)
    assert domain.decide(0, 1.0)
    assert bounds(domain) == [[1, 0, 4], [1, 0, 9]]
    assert not domain.decide(2, 1.0)
    domain.undo(0)
    assert bounds(domain) == before == [[0, 0, 1], [1, 1, 9]]


def test_the_cutoff_bounds_the_columns():
    assert settled(program([2, 3], [], INF, constant=1), 8).upper(0) == 3


@pytest.mark.parametrize("seed", range(30))
def test_propagation_keeps_every_point(seed):
    model = enumerable(seed)
    domain = settled(model)
    for point in integer_points(model):
        for j, value in enumerate(point):
            assert domain.decide(2 * j, value)
            assert domain.decide(2 * j + 1, -value)
        domain.undo(0)


@pytest.mark.parametrize("lower", [-INF, 0, -1e9])
def test_a_derived_bound_is_rounded_outwards(lower):
    random = Random(0)
    for _ in range(100):
        a, b, other, limit = (Fraction(random.randint(1, 999), 100) for _ in range(4))
        limit += b * other
        rows = [(-INF, [float(a), float(b)], float(limit))]
        domain = settled(program([0, 0], rows, INF, [lower, float(other)], continuous=[0, 1]))
        assert 0 <= Fraction(domain.upper(0)) - (limit - b * other) / a < 1e-4


def test_two_rows_do_not_whittle_at_a_range_for_ever():
    domain = settled(program([0, 0], [(-INF, [1, -1], -1), (-INF, [-1, 1], -1)], 1e12))
    assert np.all(domain.bounds()[0] < 1e6)
