"""`exact=True`. Each proof is checked here again, in Python's own fractions."""

import json
from fractions import Fraction

import numpy as np
import pytest
from random_lps import FAMILIES, infeasible_lp, optimal_lp, unbounded_lp

import lpcli
from lpcli import Basis, Model, solve, verify
from lpcli.core.status import Failed
from lpcli.refine.exact import prover, refinement

TINY = "0.00000000000000000001"
ABOVE_ONE = "1" + TINY[1:]


@pytest.fixture
def lp(tmp_path):
    def written(text, name="model.lp"):
        (tmp_path / name).write_text(text.replace("; ", "\n") + "\n")
        return lpcli.read(tmp_path / name)

    return written


def decimal(array):
    return np.array(
        [value if np.isinf(value) else Fraction(repr(float(value))) for value in np.ravel(array)], object
    ).reshape(np.shape(array))


def assert_proved(result):
    model, proof = result.model, result.exact
    A, c, sign = decimal(model.A.toarray()), decimal(model.c), int(model.sign)
    lower = decimal(np.concatenate((model.column_lower, model.row_lower)))
    upper = decimal(np.concatenate((model.column_upper, model.row_upper)))

    def bound_from(cost, y):
        multipliers = np.concatenate((cost - A.T @ np.array(y, object), y))
        return sum(z * (low if z > 0 else high) for z, low, high in zip(multipliers, lower, upper, strict=True) if z)

    if result.status == "infeasible":
        assert bound_from(0 * c, proof.farkas) > 0
        return
    values = np.concatenate((proof.x, A @ np.array(proof.x, object)))
    assert all(lower <= values)
    assert all(values <= upper)
    if result.status == "optimal":
        assert proof.objective == c @ proof.x + decimal(model.constant)
        assert sign * (c @ proof.x) == bound_from(sign * c, [sign * y for y in proof.duals])
    else:
        changes = np.concatenate((proof.ray, A @ np.array(proof.ray, object)))
        assert all(abs(np.where(changes > 0, upper, lower)[changes != 0]) == np.inf)
        assert sign * (c @ proof.ray) < 0


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("seed", range(3))
def test_every_verdict_is_proved(family, seed):
    models = optimal_lp(family, seed).model, infeasible_lp(family, seed), unbounded_lp(family, seed)
    for model, status in zip(models, ("optimal", "infeasible", "unbounded"), strict=True):
        result = solve(model, exact=True)
        assert result.status == status or family == "badly-scaled"  # whose doubles are not their shortest decimals
        assert_proved(result)
        assert verify(model, json.loads(json.dumps(result.as_dict())), exact=True)


@pytest.mark.parametrize("family", FAMILIES)
def test_exact_pivots_alone_reach_every_verdict(family, monkeypatch):
    def fail(*_given):
        raise Failed("on purpose")

    monkeypatch.setattr(refinement.BasisRefiner, "better_basis", fail)
    monkeypatch.setattr(prover, "boosted_basis", lambda _problem, states, _count: (states, None))
    monkeypatch.setattr(prover.Prover, "_first_basis", lambda _self, model: Basis({}, {}).codes_for(model))
    for model in (optimal_lp(family, 5).model, infeasible_lp(family, 5), unbounded_lp(family, 5)):
        assert_proved(solve(model, exact=True, method="pc", crossover=False))


@pytest.mark.parametrize(
    ("text", "objective"),
    [
        ("Maximize; x + y; Subject To; 0.1 x <= 0.3; 0.3 y <= 0.1; End", Fraction(10, 3)),
        (f"Maximize; x + {ABOVE_ONE} y; Subject To; x + y <= 1; End", Fraction(ABOVE_ONE)),
        (f"Maximize; {ABOVE_ONE} x + y; Subject To; x + y <= 1; End", Fraction(ABOVE_ONE)),
        ("Minimize; 0.1 x + 0.2 x + 0.1 + 0.7; Subject To; x + 0.1 >= 0.3; End", Fraction("0.86")),
        ("Minimize; x; Subject To; 1e-400 y + x >= 1e-399; Bounds; y <= 3; End", Fraction("7e-400")),
        (f"Maximize; x; Subject To; x - y <= 1; {ABOVE_ONE} y - x <= 0; End", 1 + 1 / Fraction(TINY)),
    ],
)
def test_the_decimals_of_the_file_are_what_is_solved(text, objective, lp):
    result = solve(lp(text), exact=True)
    assert (result.status, result.exact.objective) == ("optimal", objective)
    assert result.objective == float(objective)
    assert verify(result.model, result)


def test_a_range_is_added_exactly(lp):
    mps = "NAME; ROWS;  N z;  G r; COLUMNS;  x z -1 r 1; RHS;  b r 0.1; RANGES;  g r 0.2; ENDATA"
    assert solve(lp(mps, "range.mps"), exact=True).exact.objective == Fraction(-3, 10)


@pytest.mark.parametrize(
    ("text", "status"),
    [
        (f"Minimize; x; Subject To; x + y >= {ABOVE_ONE}; x + y <= 1; End", "infeasible"),
        (f"Minimize; x; Subject To; x >= 0; Bounds; {ABOVE_ONE} <= x <= 1; End", "infeasible"),
        (f"Maximize; {ABOVE_ONE} x - y; Subject To; x - y <= 1; End", "unbounded"),
    ],
)
def test_the_exact_verdict_wins(text, status, lp):
    model = lp(text)
    result = solve(model, exact=True)
    assert (solve(model).status, result.status, result.objective) == ("optimal", status, None)
    assert "floating point found the model optimal" in result.warnings[-1]
    assert verify(model, result)
    assert verify(model, result, exact=True)


def test_a_fraction_longer_than_python_will_print():
    size = 400
    chain = np.diag(np.full(size, 1.000000000000003)) - np.eye(size, k=-1)
    model = Model(np.eye(size)[-1], chain, np.eye(size)[0], np.eye(size)[0])
    result = solve(model, exact=True)
    assert result.exact.objective == Fraction("1.000000000000003") ** -size
    assert len(result.as_dict()["exact"]["objective"]) > 10_000
    assert verify(model, result.as_dict(), exact=True)


@pytest.mark.parametrize("method", ["pc", "primal-simplex", "ellipsoid"])
def test_only_the_exact_stage_follows_a_named_method(method):
    result = solve(optimal_lp("plain", 0, 4, 5).model, method=method, exact=True, presolve=False)
    assert [stage.name for stage in result.stages] == [method, "exact"]
    assert_proved(result)


def test_without_a_proof_there_is_no_verdict(monkeypatch):
    decide = prover.Prover.decide

    def late(self, *given, **named):
        self._monitor.deadline._ends = 0.0
        return decide(self, *given, **named)

    monkeypatch.setattr(prover.Prover, "decide", late)
    result = solve(optimal_lp("plain", 0).model, exact=True)
    assert (result.status, result.exact, result.basis) == ("time_limit", None, None)
    assert "floating point ended as optimal" in result.message


def test_a_file_that_has_changed_is_not_read_again(lp, tmp_path):
    model = lp("Maximize; x; Subject To; 3 x <= 1; End")
    kept = lpcli.read(tmp_path / "model.lp", exact=True)
    lp("Maximize; x; Subject To; 30 x <= 1; End")
    result = solve(model, exact=True)
    assert result.exact.objective == Fraction(1, 3)
    assert "has changed" in result.warnings[0]
    assert not solve(kept, exact=True, minimize=True).warnings


def test_an_absurd_exponent_is_refused(lp):
    model = lp("Minimize; x; Subject To; x >= 1e-99999999; End")
    with pytest.raises(lpcli.ReadError, match=r"model.lp:4: the exponent"):
        lpcli.read(model.origin.path, exact=True)
    with pytest.raises(lpcli.ReadError, match="exponent"):
        solve(model, exact=True)


def test_afiro(public_model):
    assert solve(lpcli.read(public_model("afiro")), exact=True).exact.objective == Fraction(-406659, 875)


EDITS = {
    "a limit": lambda model: model.row_upper.fill(8),
    "a limit's last digit": lambda model: model.row_upper.fill(np.nextafter(4, 5)),
    "a bound": lambda model: model.column_upper.fill(0.5),
    "the costs": lambda model: setattr(model, "c", 3 * model.c),
    "the constant": lambda model: setattr(model, "constant", 7.0),
    "an entry": lambda model: model.matrix.data.fill(8),
}


@pytest.mark.parametrize("edit", EDITS)
def test_a_model_that_was_edited_after_reading_is_proved_as_it_is(lp, edit):
    model = lp("Maximize; x; Subject To; cap: 2 x <= 4; End")
    EDITS[edit](model)
    result = solve(model, exact=True)
    assert result.exact.objective == solve(model.replace(name="built anew"), exact=True).exact.objective != 2
    assert verify(model, result, exact=True).holds
