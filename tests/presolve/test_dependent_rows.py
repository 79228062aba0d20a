import numpy as np
import pytest
from optimality import assert_optimal_pair
from random_lps import optimal_lp

from lpcli import Model, read, solve
from lpcli.core.answers import Solution
from lpcli.presolve.dependent_rows import DependentRows
from lpcli.proof.check import Check
from lpcli.refine.confirming import confirmed
from lpcli.system.deadline import Deadline


def search(model):
    return DependentRows(model.minimisation(), np.ones(model.rows), Deadline())


@pytest.mark.parametrize("seed", range(0, 20, 2))
def test_leaves_full_rank_and_the_same_optimum(seed):
    model = optimal_lp("rank-deficient", seed).model
    step = search(model)
    left = step.problem
    assert left.A.rows == np.linalg.matrix_rank(model.A.toarray())
    result = solve(Model(left.c, left.A, left.row_lower, left.row_upper, left.lower, left.upper))
    restored = step.restore(Solution(result.x, result.duals))
    assert_optimal_pair(model, restored.x, restored.y)


@pytest.mark.parametrize("last", [2, 4])
def test_a_contradicting_row_gives_a_proof(last):
    b = [1, 2, 2, last]
    model = Model([0, 0, 0], [[1, 1, 0], [2, 2, 0], [0, 1, 1], [1, 2, 1]], b, b, -np.inf)
    step = search(model)
    assert confirmed(Check(model.minimisation(), 1e-8), step.restore(step.farkas), Deadline()).verdict == "infeasible"


def test_inequalities_stay():
    assert search(Model([1, 1], [[1, 1], [1, 1]], [1, 0], 1)).removed == 0


@pytest.mark.parametrize(("name", "dependent"), [("qap8", 170), ("scorpion", 30), ("degen3", 2)])
def test_finds_the_dependent_rows_of_a_public_model(public_model, name, dependent):
    step = search(read(public_model(name)))
    assert (step.complete, step.removed, step.farkas) == (True, dependent, None)
