"""Folding: what it merges, what it must keep apart, and that every kind of answer unfolds."""

import numpy as np
import pytest
from matrices import dense
from optimality import assert_optimal
from random_lps import FAMILIES, infeasible_lp, optimal_lp, unbounded_lp
from verdicts import assert_proven, assert_vertex

from lpcli import Model, read, solve
from lpcli.core.records import Observer
from lpcli.pipeline import cold_solve
from lpcli.presolve.folding import Folding
from lpcli.system.deadline import Deadline

COPIES = 3


def symmetric(model):
    """Copies of the model in a ring, shuffled. Each entry is split between a copy and the next."""
    mixing = 0.75 * np.eye(COPIES) + 0.25 * np.roll(np.eye(COPIES), 1, axis=1)
    rng = np.random.default_rng(0)
    rows, columns = rng.permutation(COPIES * model.rows), rng.permutation(COPIES * model.columns)
    of_rows = (np.tile(bound, COPIES)[rows] for bound in (model.row_lower, model.row_upper))
    c, *bounds = (np.tile(vector, COPIES)[columns] for vector in (model.c, model.column_lower, model.column_upper))
    A = np.kron(mixing, dense(model.matrix))[np.ix_(rows, columns)]
    return Model(c, A, *of_rows, *bounds, sense=model.sense, constant=COPIES * model.constant)


def folded(model):
    return Folding.of(model.minimisation(), Deadline())


@pytest.fixture
def notes(monkeypatch):
    """The log of a solve in which a model of any size is folded."""
    said = []
    monkeypatch.setattr(cold_solve, "FEWEST_NONZEROS_TO_FOLD", 0)
    monkeypatch.setattr(Observer, "note", lambda _self, text: said.append(text))
    return said


def test_the_copies_fold_into_the_model_itself():
    model = optimal_lp("plain", 0).model
    A = folded(symmetric(model)).problem.A
    assert (A.rows, A.columns) == (model.rows, model.columns)
    assert sorted(A.data) == sorted(model.matrix.data)


@pytest.mark.parametrize("part", ["c", "row_lower", "row_upper", "column_lower", "column_upper", "A"])
def test_one_last_digit_breaks_the_symmetry(part):
    ring = np.eye(9) + 2 * np.roll(np.eye(9), 1, axis=1)
    parts = {"c": 1, "row_lower": 1, "row_upper": 5, "column_lower": -1, "column_upper": 4}
    parts = {name: np.full(9, float(value)) for name, value in parts.items()} | {"A": ring}
    assert folded(Model(**parts)).problem.A.columns == 1
    parts[part].flat[0] = np.nextafter(parts[part].flat[0], 9)
    assert folded(Model(**parts)) is None


def test_entries_that_cancel_leave_none():
    assert folded(Model([1, 1], [[1, -1], [-1, 1]], -1, 1)).problem.A.nonzeros == 0


@pytest.mark.parametrize("options", [{}, {"method": "pc"}, {"method": "pc", "crossover": True}, {"method": "pdhg"}])
@pytest.mark.parametrize("family", FAMILIES)
def test_an_optimum_unfolds(family, options, notes):
    for seed in range(3):
        planted = optimal_lp(family, seed)
        result = solve(symmetric(planted.model), **options)
        assert_optimal(result, COPIES * planted.objective)
        if options.get("crossover", not options):
            assert_vertex(result)
        assert "refine" not in [stage.name for stage in result.stages] or "method" in options
    assert any("Folding it left" in note for note in notes)


@pytest.mark.parametrize(("make", "verdict"), [(infeasible_lp, "infeasible"), (unbounded_lp, "unbounded")])
def test_a_proof_unfolds(make, verdict, notes):
    for seed in range(5):
        assert_proven(solve(symmetric(make("plain", seed))), verdict)
    assert any("Folding it left" in note for note in notes)
    assert not any("another way" in note or "more precision" in note for note in notes)


def test_presolve_may_finish_what_folding_leaves(notes):
    ring = np.eye(7) + np.roll(np.eye(7), 1, axis=1) + np.roll(np.eye(7), 3, axis=1)
    result = solve(Model(np.ones(7), ring, 1))
    assert_optimal(result, 7 / 3)
    assert_vertex(result)
    assert any("Folding it left 0 rows" in note for note in notes)


def test_the_simplex_method_by_name_gets_the_model_unfolded(notes):
    solve(symmetric(optimal_lp("plain", 0).model), method="simplex")
    assert not any("Folding" in note for note in notes)


def test_a_public_assignment_model_folds_to_a_third(public_model):
    model = read(public_model("qap12"))
    assert folded(model).problem.A.columns < 0.34 * model.columns
