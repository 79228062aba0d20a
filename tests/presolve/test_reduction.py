"""Each rule alone, and all together: an answer to what is left must restore to an answer to the original."""

import numpy as np
import pytest
from optimality import assert_optimal_pair
from random_lps import optimal_lp

from lpcli import Model, solve
from lpcli.core.answers import Ray, Solution
from lpcli.core.deadline import Deadline
from lpcli.pipeline.check import Check
from lpcli.presolve import reduction
from lpcli.presolve.reduction import COLUMN_RULES, ROW_RULES, Reduction

RULE_SETS = {rule.__name__: {rule} for rule in (*ROW_RULES, *COLUMN_RULES)} | {"all": {*ROW_RULES, *COLUMN_RULES}}


@pytest.mark.parametrize("name", RULE_SETS)
def test_postsolve_gives_optimal_values_and_duals(name, monkeypatch):
    for table, rules in (("ROW_RULES", ROW_RULES), ("COLUMN_RULES", COLUMN_RULES)):
        monkeypatch.setattr(reduction, table, [rule for rule in rules if rule in RULE_SETS[name]])
    applied = set()
    for seed in range(40):
        planted = optimal_lp("mixed", seed, rows=7, columns=8)
        reduced = Reduction(planted.model.minimisation(), Deadline())
        assert reduced.farkas is None
        left = reduced.problem
        bounds = left.row_lower, left.row_upper, left.lower, left.upper
        result = solve(Model(left.c, left.A, *bounds, constant=left.constant), presolve=False)
        restored = reduced.restore(Solution(result.x, result.duals))
        assert_optimal_pair(planted.model, restored.x, restored.y)
        assert planted.model.sign * result.objective == pytest.approx(planted.objective, rel=1e-7, abs=1e-7)
        applied |= reduced.removed().keys()
    assert applied == {rule.label for rule in RULE_SETS[name]}


def test_a_chain_of_reductions_restores_a_vertex():
    problem = Model([1, 2, -1], [[2, 0, 0], [1, -1, 0], [0, 1, 1]], [4, -1, 0], [4, -1, 8]).minimisation()
    reduced = Reduction(problem, Deadline())
    restored = reduced.restore(Solution(np.zeros(0), np.zeros(0), np.zeros(0, np.int8)))
    assert restored.x.tolist() == [2, 3, 5]
    assert Check(problem, 1e-12).measure(restored).quality.worst == 0


@pytest.mark.parametrize(
    "model",
    [
        Model([1], [[0]], 1, 2),
        Model([1], [[0]], -2, -1),
        Model([1], [[-2]], 1),
        Model([1], [[1], [2]], [3, 0], [9, 4]),
        Model([1, 1], [[2, 0], [1, 1]], [4, 0], [4, 1]),
    ],
)
def test_a_contradiction_restores_to_a_proof(model):
    reduced = Reduction(model.minimisation(), Deadline())
    assert Check(model.minimisation(), 1e-8).proof_of_infeasibility(reduced.restore(reduced.farkas))


def test_rounding_is_no_contradiction():
    model = Model([1, 1], [[1, 1]], 0.3, 0.3, [0.1, 0.2], [0.1, 0.2])
    assert Reduction(model.minimisation(), Deadline()).farkas is None


def test_a_ray_does_not_move_a_fixed_column():
    model = Model([-1, 0, 1], [[1, -1, 1]], 2, 2, [0, 0, 2], [np.inf, np.inf, 2])
    ray = Reduction(model.minimisation(), Deadline()).restore(Ray(np.zeros(2), np.ones(2)))
    assert (ray.x.tolist(), ray.direction.tolist()) == ([0, 0, 2], [1, 1, 0])
