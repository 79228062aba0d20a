import numpy as np
import pytest
from verdicts import assert_proven

import lpcli
from lpcli import Model, explain, solve
from lpcli.presolve.stand_ins import StandIns

EDGE = Model([15, 9], [[5, 3]], 1.1, column_lower=-1e9, column_upper=1e9)  # a whole edge is optimal


@pytest.mark.parametrize("method", ["auto", "pc", "simplex", "primal-simplex", "hsd"])
def test_an_optimal_face_is_reported_by_its_small_values(method):
    result = solve(EDGE, method=method)
    assert result.objective == pytest.approx(3.3)
    assert abs(result.x).max() < 10


def test_a_column_rests_at_zero_and_everything_accepts_that_basis(tmp_path):
    result = solve(EDGE)
    assert sorted(result.basis.columns.values()) == ["basic", "zero"]
    lpcli.write_basis(result.basis, EDGE, tmp_path / "edge.bas")
    for basis in (result.basis, lpcli.read_basis(tmp_path / "edge.bas", EDGE)):
        again = solve(EDGE, basis=basis)
        assert (again.iterations, again.x.tolist()) == (0, result.x.tolist())
    proved = solve(EDGE, exact=True)
    assert abs(proved.x).max() < 10
    assert lpcli.verify(EDGE, proved, exact=True)
    assert lpcli.verify(EDGE, result)
    assert explain(EDGE).ranging.rhs[0] == pytest.approx([-5e9, 5e9] if result.x[0] else [-3e9, 3e9])


@pytest.mark.parametrize(
    ("model", "objective"),
    [
        pytest.param(Model([-1, 1], [[1, -1]], row_lower=5, column_upper=1e10), -1e10, id="by a ray"),
        pytest.param(Model([-1, 0], [[1, -1e6]], 0, 0, column_upper=[1e10, 1e6]), -1e10, id="by the point"),
        pytest.param(Model([-1, -1], [[1, 2], [1, 0]], row_upper=[1e12, 5]), -5e11 - 2.5, id="of a row"),
    ],
)
def test_a_bound_that_the_answer_breaks_comes_back(model, objective):
    assert StandIns.of(model).count > 0
    assert solve(model).objective == pytest.approx(objective, rel=1e-14)


def test_only_the_broken_bounds_come_back():
    model = Model([15, 9, -1], [[5, 3, 0]], 1.1, column_lower=-1e9, column_upper=1e9)
    x = solve(model).x
    assert (x[2], abs(x[:2]).max() < 10) == (1e9, True)


def test_a_ray_that_keeps_the_bounds_stands():
    assert_proven(solve(Model([-1, 0], [[1, 1]], 1, column_upper=[np.inf, 1e9])), "unbounded")


def test_a_basis_at_such_a_bound_is_optimal_at_once():
    model = Model([-1, -1], [[1, 1], [1, -1]], row_upper=[np.inf, 5], column_upper=1e10)
    assert solve(model, basis=solve(model).basis).iterations == 0


def test_large_bounds_are_meant_where_the_primal_scale_is_large():
    assert StandIns.of(Model([1, 1], column_lower=[1.7e9, 0], column_upper=[np.inf, 1.7e9 + 60])).count == 0
    assert StandIns.of(Model([1, 1], column_upper=[4e8, 2e9])).count == 0


@pytest.mark.parametrize("method", ["auto", "pc", "simplex"])
def test_a_metabolic_model_with_wide_bounds(public_model, method):
    result = solve(lpcli.read(public_model("iJO1366-wide", "metabolic")), method=method)
    assert result.objective == pytest.approx(-0.9823718127269794, rel=1e-8)
