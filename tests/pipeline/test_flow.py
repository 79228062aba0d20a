"""Which methods run, and what happens when one fails."""

import gc
from dataclasses import replace

import numpy as np
import pytest
from optimality import assert_optimal
from random_lps import FAMILIES, infeasible_lp, optimal_lp, unbounded_lp
from verdicts import assert_proven, assert_vertex

from lpcli import Basis, Model, OptionError, solve
from lpcli.core.answers import Solution
from lpcli.core.status import Failed
from lpcli.methods.monitor import Monitor
from lpcli.pipeline import attempts
from lpcli.pipeline.catalogue import METHODS

PLANTED = optimal_lp("plain", seed=1, rows=15, columns=25)
SLACK_BASIS = Basis({}, {})
FAULTS_FOR_PRESOLVE = {
    "empty row": Model([1, 1], [[0, 0], [1, 1]], 1, 2),
    "singleton row against a bound": Model([1, 1], [[2, 0], [1, 1]], [5, 0], column_upper=2),
    "two singleton rows": Model([1, 1], [[2, 0], [-3, 0], [1, 1]], [4, -3, 0]),
    "a chain of fixed columns": Model([1, 1], [[1, 0], [1, 1], [0, 1]], [1, 3, 5], [1, 3, 5], sense="max"),
    "dependent rows": Model([1, 1, 1, 1], [[1, 1, 0, 0], [0, 1, 1, 0], [1, 2, 1, 0]], [1, 1, 3], [1, 1, 3]),
}


def stages(result):
    return [stage.name for stage in result.stages]


@pytest.fixture
def sabotage(monkeypatch):
    """Make the named methods fail at once."""

    def apply(*names, error=Failed):
        def fail(_problem, _task):
            raise error("sabotaged")

        for name in names:
            monkeypatch.setitem(METHODS, name, replace(METHODS[name], run=fail))

    return apply


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "simplex", "linsolve": "chol"}, "no Newton systems"),
        ({"method": "pc", "pivot": "bland"}, "rule of the primal simplex"),
        ({"method": "dual-simplex", "pivot": "bland"}, "rule of the primal simplex"),
        ({"method": "pc", "basis": SLACK_BASIS}, "cannot start from a basis"),
        ({"linsolve": "chol", "pivot": "bland"}, "linsolve asks for an interior method"),
        ({"linsolve": "chol", "basis": SLACK_BASIS}, "linsolve asks for an interior method"),
        ({"method": "primal-simplex", "crossover": True}, "vertex by itself"),
        ({"pivot": "blend"}, "did you mean 'bland'"),
        ({"basis": "plan.bas"}, "must be a Basis"),
    ],
)
def test_meaningless_options_are_refused(options, message):
    with pytest.raises(OptionError, match=message):
        solve(PLANTED.model, **options)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"method": "simplex"}, ["presolve", "dual-simplex"]),
        ({"method": "simplex", "pivot": "devex"}, ["presolve", "primal-simplex"]),
        ({"method": "pc"}, ["presolve", "pc"]),
        ({"pivot": "devex"}, ["presolve", "primal-simplex"]),
        ({"linsolve": "chol"}, ["presolve", "pc", "crossover"]),
        ({"linsolve": "chol", "crossover": False}, ["presolve", "pc"]),
        ({"basis": SLACK_BASIS}, ["dual-simplex"]),
    ],
)
def test_the_options_pick_the_stages(options, expected):
    result = solve(PLANTED.model, **options)
    assert_optimal(result, PLANTED.objective)
    assert stages(result) == expected
    assert (result.basis is None) == (expected[-1] == "pc")


def test_auto_gives_a_large_model_with_few_columns_to_the_dual_simplex():
    A = np.random.default_rng(0).uniform(size=(6000, 10))
    tall = Model(np.ones(10), A, row_lower=1)
    assert stages(solve(tall, threads=1)) == ["presolve", "dual-simplex"]


def test_auto_leaves_presolve_out_of_a_small_model_with_a_full_matrix():
    full = Model([3, 2], [[1, 1], [1, 3]], row_upper=[4, 9], sense="max")
    assert stages(solve(full)) == ["dual-simplex"]
    assert stages(solve(full, method="dual-simplex"))[0] == "presolve"
    assert stages(solve(full.replace(A=[[1, 1], [0, 3]])))[0] == "presolve"


@pytest.mark.parametrize("name", FAULTS_FOR_PRESOLVE)
def test_presolve_proves_the_fault_that_it_finds(name):
    result = solve(FAULTS_FOR_PRESOLVE[name])
    assert_proven(result, "infeasible")
    assert stages(result) == ["presolve"]


@pytest.mark.parametrize("error", [Failed, MemoryError])
@pytest.mark.parametrize("survivor", ["dual-simplex", "pc", "primal-simplex"])
def test_auto_needs_only_one_method_that_works(sabotage, survivor, error):
    sabotage(*{"dual-simplex", "pc", "pdhg", "primal-simplex"} - {survivor}, error=error)
    first, second = (solve(PLANTED.model) for _ in range(2))
    assert_optimal(first, PLANTED.objective)
    assert_vertex(first)
    assert survivor in stages(first)
    assert (first.x.tobytes(), first.duals.tobytes()) == (second.x.tobytes(), second.duals.tobytes())
    assert (stages(first), first.basis.columns) == (stages(second), second.basis.columns)


def test_auto_tries_each_method_with_and_without_presolve_before_refinement(sabotage):
    sabotage("dual-simplex", "pc", "primal-simplex")
    result = solve(PLANTED.model)
    assert_optimal(result, PLANTED.objective)
    assert stages(result) == ["presolve", *2 * ["dual-simplex", "pc", "primal-simplex"], "refine"]


def test_only_refinement_follows_a_named_simplex_method(sabotage):
    sabotage("dual-simplex")
    result = solve(PLANTED.model, method="dual-simplex")
    assert_optimal(result, PLANTED.objective)
    assert stages(result) == ["presolve", "dual-simplex", "refine"]


def test_a_failure_names_the_measure_and_the_place(monkeypatch):
    def stall(problem, task):
        task.monitor.follow(lambda: Solution(np.array([1.0, 0.0]), np.zeros(1)))
        raise Failed("stalled")

    monkeypatch.setitem(METHODS, "pc", replace(METHODS["pc"], run=stall))
    result = solve(Model([0, 0], [[1, 1]], 3, row_names=["need"]), method="pc", presolve=False, scale=False)
    assert (result.status, result.feasible) == ("numerical_failure", False)
    assert "Try --method auto" in result.message
    assert "row need is outside its bounds by 2" in result.message


@pytest.mark.parametrize(("cost", "status"), [(-1, "unbounded"), (1, "numerical_failure")])
def test_with_a_feasible_point_in_hand_only_a_ray_is_sought(monkeypatch, cost, status):
    def stall(problem, task):
        task.monitor.follow(lambda: Solution(np.array([7.0, 5.0]), np.zeros(1)))
        raise Failed("stalled")

    searched, search = [], attempts.dual_simplex
    monkeypatch.setitem(METHODS, "pc", replace(METHODS["pc"], run=stall))
    monkeypatch.setattr(
        attempts, "dual_simplex", lambda problem, task: searched.append(problem) or search(problem, task)
    )
    result = solve(Model([cost, 0], [[1, -1]], 2, 2), method="pc", presolve=False, scale=False)
    assert (result.status, result.x.tolist(), result.feasible) == (status, [7, 5], True)
    assert [problem.row_lower.tolist() for problem in searched] == [[0]]


@pytest.mark.parametrize("family", FAMILIES)
def test_the_certificate_stage_never_reports_an_optimum(sabotage, family):
    sabotage("pc")
    result = solve(optimal_lp(family, seed=0).model, method="pc", presolve=False)
    assert (result.status, stages(result)) == ("numerical_failure", ["pc", "certificate"])
    assert (result.x, result.basis, result.certificate) == (None, None, None)


@pytest.mark.parametrize(("make", "truth"), [(infeasible_lp, "infeasible"), (unbounded_lp, "unbounded")])
def test_the_certificate_stage_proves_that_there_is_no_optimum(sabotage, make, truth):
    sabotage("pc")
    result = solve(make("plain", seed=0), method="pc", presolve=False)
    assert_proven(result, truth)
    assert stages(result) == ["pc", "certificate"]


@pytest.mark.parametrize("method", ["simplex", "pc"])
def test_a_solve_frees_its_work_without_the_garbage_collector(method):
    def monitors():
        return sum(type(thing) is Monitor for thing in gc.get_objects())

    gc.collect()
    gc.disable()
    try:
        before = monitors()
        assert solve(PLANTED.model, method=method, presolve=False).status == "optimal"
        assert monitors() == before
    finally:
        gc.enable()


def test_a_miss_that_only_huge_terms_excuse_gets_a_warning():
    """No two doubles near 1e17 differ by 3."""
    model = Model([1, 0], [[1, 0], [1, -1]], [1e17, 3], [1e17, 3], row_names=["level", "difference"])
    result = solve(model)
    assert (result.status, result.quality.row_violation) == ("optimal", 3)
    assert [warning.startswith("the values miss row difference by 3,") for warning in result.warnings] == [True]
    assert solve(model, exact=True).warnings == ()
    assert solve(model.replace(row_lower=[1e9, 3], row_upper=[1e9, 3])).warnings == ()


def test_a_miss_in_the_last_digit_of_a_huge_limit_gets_none():
    result = solve(Model([1], [[0.7]], 412345678912.5, 412345678912.5))
    assert (result.quality.row_violation > 1e-5, result.warnings) == (True, ())
