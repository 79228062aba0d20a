"""The objects that each release pickled open, and still do their work."""

import pickle
from fractions import Fraction
from pathlib import Path

import pytest

import lpcli

pytestmark = pytest.mark.parametrize(
    "release", [path.parent.name for path in sorted(Path(__file__).parent.glob("*/pickles"))]
)


def opened(name, kind):
    value = pickle.loads(Path("pickles", f"{name}.pickle").read_bytes())
    assert type(value) is kind
    return value


def test_a_model_is_solved():
    model = opened("model", lpcli.Model)
    assert list(model.row_names) == list(lpcli.read("models/workshop.mps").row_names)
    assert lpcli.solve(model).objective == pytest.approx(4000)


@pytest.mark.parametrize(("name", "status"), [("result", "optimal"), ("infeasible-result", "infeasible")])
def test_a_result_is_upheld(name, status):
    result = opened(name, lpcli.Result)
    assert result.as_dict()["status"] == status
    assert lpcli.verify(result.model, result).holds


def test_an_exact_result_is_upheld_exactly():
    result = opened("exact-result", lpcli.Result)
    assert result.exact.objective == Fraction(4000)
    assert lpcli.verify(result.model, result, exact=True).holds


def test_a_basis_starts_at_the_optimum():
    result = lpcli.solve(lpcli.read("models/workshop.mps"), basis=opened("basis", lpcli.Basis))
    assert (result.status, result.iterations) == ("optimal", 0)


def test_a_solver_goes_on_from_its_basis():
    solver = opened("solver", lpcli.Solver)
    assert solver.solve().iterations == 0
    solver.set_row_bounds("labour", 0, 288)
    assert solver.solve().objective == pytest.approx(4050)


@pytest.mark.parametrize("reason", ["ranging", "conflict", "runaway"])
def test_an_explanation_has_its_reason(reason):
    explanation = opened(reason, lpcli.Explanation)
    assert getattr(explanation, reason) is not None
    assert explanation.as_dict().keys() == lpcli.explain(explanation.result.model).as_dict().keys()


def test_a_verification_holds():
    assert opened("verification", lpcli.Verification).as_dict()["holds"]


def test_an_oracles_result_has_its_optimum():
    result = opened("oracle-result", lpcli.OracleResult)
    assert (result.status, result.objective) == ("optimal", pytest.approx(-3, abs=1e-5))
