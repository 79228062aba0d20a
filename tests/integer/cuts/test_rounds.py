"""The cuts that reach the relaxation hold in exact arithmetic, as the doubles that they are."""

from fractions import Fraction
from functools import partial

import numpy as np
import pytest
from integer_programs import INF, enumerable, integer_truth, knapsacks, lot_sizing, network_design, program
from integer_search import integer_points, parts_with
from matrices import dense

from benchmarks.awkward.oracle import dot
from lpcli.core.basis import slack_basis
from lpcli.core.options import Options
from lpcli.integer.cutoff import Cutoff
from lpcli.integer.cuts.rounds import SEPARATORS, CutRounds
from lpcli.integer.domain.domain import Domain
from lpcli.integer.lattice import Lattice
from lpcli.integer.program import Program
from lpcli.integer.reduced import Reduced
from lpcli.methods.task import Task
from lpcli.system.deadline import Deadline


def cuts_of(model, *names):
    whole, task = Program.of(model), Task.unwatched(Deadline(), Options())
    domain, basis = Domain(whole), slack_basis(model.columns, model.rows)
    assert domain.settle_root(INF)
    cuts = CutRounds(Reduced.whole(whole), domain, basis, parts_with(*names), task)
    cuts.run(4, Cutoff(Lattice(0.0, 0.0), 0.0), 0.0)
    problem = cuts.program.problem
    rows = zip(dense(problem.A)[model.rows :], problem.row_upper[model.rows :], strict=True)
    return [([Fraction(a) for a in row], Fraction(limit)) for row, limit in rows]


def mixed_knapsacks(seed):
    model = knapsacks(seed, items=5, rows=2)
    return model.replace(integer=np.arange(5) > 1, c=model.c * [0.3, 0.3, 1, 1, 1])


def far_from_zero(seed):
    """The terms of each row cancel, so the rounding of a cut's entries outweighs that of its limit."""
    random, far = np.random.default_rng(seed), 10**7
    entries = random.integers(-9, 10, (3, 4))
    entries[:, 0] -= entries.sum(axis=1)
    rows = [(-INF, row / 10, random.integers(1, 30) / 100) for row in entries]
    return program(random.integers(-9, 10, 4), rows, far + 2, far - 2, continuous=[0, 1])


@pytest.fixture(scope="module")
def enumerated():
    return [(model, integer_points(model)) for model in map(enumerable, range(60))]


@pytest.mark.parametrize("names", [*([name] for name in SEPARATORS), [*SEPARATORS, "cover_cuts"]], ids="+".join)
def test_no_cut_loses_an_integer_point(enumerated, names):
    cuts = [(cut, points) for model, points in enumerated for cut in cuts_of(model, *names)]
    assert cuts
    for (row, limit), points in cuts:
        assert max(dot(row, x) for x in points) <= limit


def test_no_cover_loses_a_point_of_a_knapsack():
    for seed in range(25):
        weights = np.random.default_rng(seed).integers(10, 99, 7)
        model = program(-weights - np.arange(7), [(-INF, weights / 10, weights[:3].sum() / 10)])
        points = integer_points(model)
        for row, limit in cuts_of(model, "mir_cuts", "cover_cuts"):
            assert max(dot(row, x) for x in points) <= limit


@pytest.mark.parametrize(
    "family",
    [
        partial(network_design, nodes=3, arcs=4),
        partial(lot_sizing, products=1, periods=3),
        mixed_knapsacks,
        far_from_zero,
    ],
)
def test_no_cut_loses_a_point_with_continuous_columns(family):
    cuts = [(model, *cut) for model in map(family, range(12)) for cut in cuts_of(model, *SEPARATORS, "cover_cuts")]
    assert cuts
    for model, row, limit in cuts:
        furthest = integer_truth(model.replace(c=[float(a) for a in row], sense="max"))
        assert dot(row, furthest.x) <= limit
