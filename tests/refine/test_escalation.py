"""The stage `refine`."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from delicate_lps import side_by_side
from optimality import assert_optimal
from random_lps import FAMILIES, optimal_lp
from scipy.linalg import block_diag
from verdicts import assert_vertex

from lpcli import Basis, Model, read, solve, verify
from lpcli.core.answers import Farkas, Ruling
from lpcli.pipeline.catalogue import METHODS
from lpcli.proof.check import Check
from lpcli.refine.corrections import _CertificateTest
from lpcli.system.deadline import Deadline

CASES = Path(__file__).parents[1] / "formats" / "cases"
EXACTLY = "going on in exact arithmetic"


def stages(result):
    return [stage.name for stage in result.stages]


@pytest.mark.parametrize("method", ["auto", "pc", "simplex"])
@pytest.mark.parametrize("name", ["afiro", "25fv47", "ship04s", "israel", "degen2"])
def test_an_ordinary_model_needs_no_refinement(public_model, name, method):
    result = solve(read(public_model(name)), method=method)
    assert result.status == "optimal"
    assert "refine" not in stages(result)


@pytest.mark.parametrize("method", ["dual-simplex", "pc"])
@pytest.mark.parametrize("family", FAMILIES)
def test_floating_point_mends_an_answer_with_nine_digits(monkeypatch, notes, family, method):
    def blurred(problem, task, run=METHODS[method].run):
        answer, rng = run(problem, task), np.random.default_rng(0)
        x, y = (vector * (1 + 1e-9 * rng.normal(size=len(vector))) for vector in (answer.x, answer.y))
        return replace(answer, x=x, y=y)

    monkeypatch.setitem(METHODS, method, replace(METHODS[method], run=blurred))
    planted = optimal_lp(family, seed=0)
    result = solve(planted.model, method=method, presolve=False)
    assert_optimal(result, planted.objective)
    assert_vertex(result)
    assert stages(result) == ([method, "refine"] if method == "pc" else [method])  # a basis needs no pivot
    assert not any(EXACTLY in note for note in notes)


def test_a_correction_pivots_on_a_reduced_cost_below_the_tolerances(notes):
    model = Model([1, 1 - 1e-11], [[1, 1]], 1, 1)
    result = solve(model, basis=solve(model.replace(c=[1, 2])).basis)
    assert (result.x.tolist(), stages(result)) == ([0, 1], ["dual-simplex", "refine"])
    assert not any(EXACTLY in note for note in notes)


def test_huge_duals_elsewhere_do_not_blind_a_correction_to_the_costs(notes):
    """A chain of 40 equations has duals up to 1e34. Beside it, each demand needs 1e-10 of its second source."""
    count = 20
    chain = np.eye(40) - 7.3 * np.eye(40, k=-1)
    chain[1:, 0] += 1  # a column through all its rows, so that scaling cannot level the duals
    A = block_diag(chain, np.kron(np.eye(count), np.ones(4)))
    c = np.concatenate((np.eye(40)[-1], np.tile([1, 4, 2, 3], count)))
    is_chain, demands = np.arange(len(c)) < 40, np.repeat([0, 1 + 1e-10], [40, count])
    model = Model(c, A, demands, demands, np.where(is_chain, -np.inf, 0), np.where(is_chain, np.inf, 1))
    states = np.where(is_chain | (c == 1), "basic", "lower").tolist()
    basis = Basis(dict(zip(model.column_names, states, strict=True)), dict.fromkeys(model.row_names, "lower"))
    result = solve(model, basis=basis, scale=False)
    assert (result.status, stages(result)[-1], result.iterations) == ("optimal", "refine", count)
    assert not any(EXACTLY in note for note in notes)


@pytest.mark.parametrize(("least", "ruling"), [(0.5, Ruling.NO), (2.0, Ruling.YES)])
def test_a_correction_stops_only_at_a_real_conflict(least, ruling):
    check = Check(Model([1], [[1]], least, np.inf, 0, 1).minimisation(), 1e-8)
    assert _CertificateTest(check, Deadline(), Farkas).ruling(Farkas(np.ones(1))) == ruling


def test_errors_of_every_size_on_both_sides_are_removed(notes):
    """Each block has a cheaper column and a violated row, by 1e-10, 1e-20 and so on."""
    sizes = 10.0 ** -np.arange(10, 51, 10)
    blocks = [
        Model([1, 1, -size, 0], [[1, 1, 0, 0], [0, -1, 1, 0], [0, 0, 0, 1]], [1, 0, size], [1, 0, 1]) for size in sizes
    ]
    model = side_by_side(*blocks)
    start = solve(model.replace(c=np.abs(model.c) + np.tile([0, 1, 0, 1], 5), row_lower=np.tile([1, 0, -1], 5))).basis
    result = solve(model, basis=start, scale=False)
    assert (result.x[1::4].tolist(), (result.x[3::4] >= sizes).all()) == ([1] * 5, True)
    assert not any(EXACTLY in note for note in notes)


def test_exact_arithmetic_settles_what_doubles_cannot(notes):
    result = solve(read(CASES / "solve-year-fit-quartic.lp"))
    assert result.objective == pytest.approx(1.8388888888888888, rel=1e-14)
    assert (stages(result)[-1], result.exact) == ("refine", None)
    assert any(EXACTLY in note for note in notes)


def test_refinement_keeps_to_the_limits():
    model = read(CASES / "solve-year-fit-quartic.lp")
    *before, refine = solve(model, method="simplex").stages
    limit = sum(stage.iterations for stage in before) + refine.iterations // 2
    result = solve(model, method="simplex", max_iter=limit)
    assert (result.status, stages(result)[-1], result.iterations) == ("iteration_limit", "refine", limit)


def test_a_doubtful_proof_does_not_let_refinement_do_a_methods_work(monkeypatch):
    monkeypatch.setitem(METHODS, "hsd", replace(METHODS["hsd"], run=lambda *_given: Farkas(np.array([-1.0, 1.0]))))
    model = Model([0, 0], [[1, 1.7e12], [1, 1.7e12 + 1]], [0, 10], [0, 10], -np.inf)
    result = solve(model, method="hsd", presolve=False, scale=False)
    assert (result.status, stages(result)) == ("numerical_failure", ["hsd", "refine"])
    assert result.message


@pytest.mark.parametrize("name", ["timestamp-fit", "year-fit-quartic", "hidden-cost", "stand-in-vertex", "hidden-row"])
def test_verify_holds_what_refinement_has_settled(name):
    model = read(CASES / f"solve-{name}.lp")
    assert verify(model, solve(model)).holds
