import numpy as np
import pytest
from optimality import assert_optimal
from random_lps import optimal_lp
from verdicts import assert_vertex

from lpcli import Model, solve
from lpcli.pipeline.catalogue import PIVOT_RULES

AS_WRITTEN = {"method": "primal-simplex", "presolve": False, "scale": False}
BEALE_ROWS = [[1 / 4, -60, -1 / 25, 9], [1 / 2, -90, -1 / 50, 3], [0, 0, 1, 0]]
KUHN_ROWS = [[-2, -9, 1, 9], [1 / 3, 1, -1 / 3, -2], [2, 3, -1, -12]]
CYCLING = {
    "Beale": (Model([-3 / 4, 150, -1 / 50, 6], BEALE_ROWS, row_upper=[0, 0, 1]), -1 / 20),
    "Kuhn": (Model([-2, -3, 1, 12], KUHN_ROWS, row_upper=[0, 0, 2]), -2),
}


def klee_minty(n):
    """max Σ 2ⁿ⁻ʲxⱼ with xᵢ + 2 Σ_{j<i} 2ⁱ⁻ʲxⱼ ≤ 5ⁱ, whose optimum is 5ⁿ."""
    i = np.arange(1, n + 1)
    A = np.eye(n) + np.tril(2.0 ** (i[:, None] - i + 1), -1)
    return Model(2.0 ** (n - i), A, row_upper=5.0**i, sense="max")


def path(model, **options):
    records = []
    assert_optimal(solve(model, callback=records.append, **AS_WRITTEN, **options))
    return [record.objective for record in records]


@pytest.mark.parametrize("n", range(1, 13))
def test_dantzig_visits_every_vertex_of_the_klee_minty_cube(n):
    result = solve(klee_minty(n), pivot="dantzig", **AS_WRITTEN)
    assert_optimal(result, 5**n)
    assert result.iterations == 2**n - 1


@pytest.mark.parametrize("rule", ["greatest", "steepest"])
def test_a_rule_that_looks_along_the_edge_crosses_the_cube_at_once(rule):
    assert solve(klee_minty(8), pivot=rule, **AS_WRITTEN).iterations == 1


@pytest.mark.parametrize("rule", PIVOT_RULES)
@pytest.mark.parametrize("name", CYCLING)
def test_every_rule_ends_on_the_cycling_example(name, rule):
    model, objective = CYCLING[name]
    result = solve(model, pivot=rule, max_iter=1000, **AS_WRITTEN)
    assert_optimal(result, objective)
    assert_vertex(result)


def test_random_follows_the_seed():
    cube = klee_minty(8)
    paths = [tuple(path(cube, pivot="random", seed=seed)) for seed in (0, 0, 1, 2, 3, 4)]
    assert paths[0] == paths[1]
    assert len(set(paths)) >= 4


def test_each_rule_takes_its_own_path():
    model = optimal_lp("plain", seed=0, rows=25, columns=40).model
    rules = PIVOT_RULES.keys() - {"lexicographic"}  # which differs from dantzig only in ties
    assert len({tuple(path(model, pivot=rule)) for rule in rules}) == len(rules)
