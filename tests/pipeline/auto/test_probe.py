"""`auto` on one core: trying shows which method suits a model, whatever its size."""

import numpy as np
import pytest
import scipy.sparse
from optimality import assert_optimal

from lpcli import Model, read, solve
from lpcli.pipeline.auto import interior


def stages(result):
    return [stage.name for stage in result.stages if stage.name not in ("presolve", "refine")]


@pytest.mark.parametrize(("name", "folder"), [("bas1lp", "large"), ("pds-10", "large"), ("ship12l", "netlib")])
def test_a_model_of_many_rows_stays_with_the_simplex_method_if_it_is_easy(public_model, name, folder):
    result = solve(read(public_model(name, folder)), threads=1)
    assert_optimal(result)
    assert stages(result) == ["dual-simplex"]


@pytest.mark.parametrize("name", ["truss", "grow22", "25fv47"])
def test_the_probe_of_a_hard_model_is_short(public_model, name):
    model = read(public_model(name))
    result = solve(model, threads=1)
    assert_optimal(result)
    assert stages(result) == ["dual-simplex", "pc", "crossover"]
    assert result.stages[1].iterations < solve(model, method="dual-simplex").iterations / 4


def test_an_easy_model_pays_nothing_for_pc(public_model, monkeypatch):
    monkeypatch.setattr(interior.InteriorSolve, "forecast", lambda *_: 1 / 0)
    assert solve(read(public_model("ship12l"))).status == "optimal"


def test_the_log_does_not_change_the_choice(public_model):
    model = read(public_model("25fv47"))
    quiet, logged = solve(model), solve(model, callback=lambda _record: None)
    assert [(each.name, each.iterations) for each in quiet.stages] == [
        (each.name, each.iterations) for each in logged.stages
    ]


def presolve_notes_on_dependent_rows(model):
    lines = []
    solve(model, log=lines.append)
    return ["dependent rows" in line for line in lines if line.startswith("Presolve") and "removed" in line]


def test_the_search_for_dependent_rows_is_put_off_until_pc_unless_most_rows_are_equations(public_model):
    model, rng = read(public_model("qap8")), np.random.default_rng(0)
    assert presolve_notes_on_dependent_rows(model) == [True]
    more = scipy.sparse.random_array((2 * model.rows, model.columns), density=0.003, random_state=rng)
    A = scipy.sparse.vstack((model.A, more))
    lower = np.concatenate((model.row_lower, np.full(2 * model.rows, -np.inf)))
    upper = np.concatenate((model.row_upper, np.ones(2 * model.rows)))
    assert presolve_notes_on_dependent_rows(Model(model.c, A, row_lower=lower, row_upper=upper)) == [False, True]


def test_a_network_takes_no_more_pivots_under_auto(public_model):
    model = read(public_model("pds-10", "large"))
    assert solve(model, threads=1).iterations == solve(model, method="dual-simplex").iterations
