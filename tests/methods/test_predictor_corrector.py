from itertools import pairwise

import pytest
from optimality import assert_optimal
from random_lps import optimal_lp

from lpcli import read, solve


def solve_with_records(model, **options):
    records = []
    return solve(model, method="pc", callback=records.append, **options), records


@pytest.mark.parametrize("side", ["primal", "dual"])
@pytest.mark.parametrize("family", ["plain", "boxed", "ranged"])
def test_each_residual_shrinks_by_one_minus_its_step(family, side):
    _, records = solve_with_records(optimal_lp(family, seed=0, rows=30, columns=50).model)
    residual = f"{side}_residual"
    assert records[0][residual] > 1e-3
    for before, after in pairwise(records):
        assert 0 < after[f"{side}_step"] <= 1
        assert after[residual] == pytest.approx((1 - after[f"{side}_step"]) * before[residual], rel=1e-4, abs=1e-8)


@pytest.mark.parametrize("most", [0, 1, 3])
def test_correctors_are_limited_by_their_parameter(most):
    planted = optimal_lp("plain", seed=2, rows=60, columns=100)
    result, records = solve_with_records(planted.model, set={"correctors": most})
    assert_optimal(result, planted.objective)
    assert min(most, 1) <= max(record["correctors"] for record in records) <= most


@pytest.mark.parametrize(("name", "published"), [("ship04s", 14), ("ship04l", 13), ("ship08s", 13), ("ship08l", 15)])
def test_needs_no_more_iterations_than_published(public_model, name, published):
    result = solve(read(public_model(name)), method="pc")
    assert_optimal(result)
    assert result.iterations <= published
