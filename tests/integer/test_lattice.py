import math
from fractions import Fraction

import pytest
from integer_programs import INF, program

from lpcli.integer.cutoff import Cutoff
from lpcli.integer.lattice import Lattice
from lpcli.integer.program import Program


def lattice_of(c, **keywords):
    return Lattice.of(Program.of(program(c, [], **keywords)))


@pytest.mark.parametrize(
    ("c", "step"), [([6, -9, 0], 3), ([0.3, 0.45], 0.15), ([1, 1 / 3], 0), ([1e-12, 1], 0), ([1e13, 1], 0), ([0, 0], 0)]
)
def test_the_step_is_the_common_divisor_of_the_decimals(c, step):
    assert lattice_of(c).step == step


def test_a_continuous_column_counts_unless_it_is_fixed_or_free_of_cost():
    assert lattice_of([2, 4], continuous=[1]).step == 0
    assert lattice_of([2, 0], continuous=[1]).step == 2
    assert lattice_of([2, 4], continuous=[1], lower=[0, 0.25], upper=[1, 0.25], constant=0.5)[:2] == (1.5, 2)


@pytest.mark.parametrize("constant", ["0", "0.7", "-123456789.1"])
@pytest.mark.parametrize("step", ["0.1", "0.07", "3"])
def test_rounding_neither_skips_a_value_nor_cuts_one_off(step, constant):
    lattice = lattice_of([float(step)], constant=float(constant))
    for k in (*range(-40, 40), 10**9 + 7):
        value, below = (float(Fraction(constant) + n * Fraction(step)) for n in (k, k - 1))
        for near in (math.nextafter(value, -INF), value, math.nextafter(value, INF)):
            assert near <= lattice.rounded_up(near) < value + 0.01 * lattice.step
            assert below < lattice.cutoff_below(near) < below + 0.01 * lattice.step
        assert lattice.rounded_up(below + 0.1 * lattice.step) == pytest.approx(value, abs=1e-6)


@pytest.mark.parametrize("value", [-INF, INF, 1e15 + 0.5])
def test_a_value_that_drowns_the_step_stays(value):
    assert lattice_of([1]).rounded_up(value) == lattice_of([1]).cutoff_below(value) == value


def test_a_node_that_is_pruned_within_the_gap_lives_on_in_the_bound():
    cutoff = Cutoff(Lattice(0.0, 0.0), 1e-6)
    cutoff.follow(1e6)
    assert (cutoff.prunes_at(1e6 - 2), cutoff.bound_with(INF)) == (False, 1e6)
    assert (cutoff.prunes_at(1e6 - 0.5), cutoff.bound_with(INF)) == (True, 1e6 - 0.5)
