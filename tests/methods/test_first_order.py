"""What is particular to `pdhg`. It also inherits `test_every_method.py`."""

import math
from contextlib import ExitStack
from itertools import islice

import numpy as np
import pytest
from optimality import assert_optimal
from random_lps import infeasible_lp, optimal_lp, unbounded_lp
from verdicts import assert_proven, assert_vertex

from lpcli import Model, read, solve
from lpcli.core.options import Options
from lpcli.core.records import Observer
from lpcli.methods.first_order import iteration as course
from lpcli.methods.first_order import method
from lpcli.methods.first_order.form import FirstOrderForm
from lpcli.methods.monitor import Monitor
from lpcli.methods.task import AcceptAll, Task
from lpcli.system import costs
from lpcli.system.deadline import Deadline
from lpcli.system.thread_pool import ThreadPool

PLANTED = optimal_lp("plain", 0, rows=30, columns=50)


def iteration_on(model):
    monitor = Monitor(Deadline(), Observer(), ExitStack(), 1.0, None)
    form = FirstOrderForm(model.minimisation(), monitor.deadline)
    return course.Iteration(form, ThreadPool(), Task(Options(), monitor, AcceptAll()))


def stages(result):
    return [stage.name for stage in result.stages]


@pytest.mark.parametrize("name", [None, "afiro", "sc50a", "adlittle", "blend"])
def test_from_an_anchor_the_fixed_point_error_falls_as_one_over_k(name, public_model):
    """Lieder's bound: in the kth step it is at most the distance from the anchor to an optimum, over k."""
    model = read(public_model(name)) if name else PLANTED.model
    solved, fresh = iteration_on(model), iteration_on(model)
    assert any(kkt.error < 1e-10 for kkt in islice(solved.termination_checks(), 400))
    x, dy = fresh.form.scaled(solved.point())
    dx = x - fresh.primal.image
    weight, step = fresh.weight.value, fresh.step
    distance = math.sqrt(weight * dx @ dx + dy @ dy / weight + 2 * step * dy @ fresh.times(dx))
    shares = []
    for k in range(1, 2000):
        fresh.halpern.advance(1, step / weight, step * weight)
        shares.append(k * fresh.residuals().fixed_point_error / distance)
    assert 0.5 < max(shares) <= 1 + 1e-6


def test_restarts_make_the_convergence_linear_and_alone_change_the_weight():
    records = []
    result = solve(PLANTED.model, method="pdhg", presolve=False, max_iter=20_000, callback=records.append)
    assert_optimal(result, PLANTED.objective)
    assert stages(result) == ["pdhg"]
    assert records[-1]["fixed_point_error"] < 1e-4 * records[1]["fixed_point_error"] / result.iterations
    runs = {(record["restarts"], record["primal_weight"]) for record in records}
    assert len(runs) == len({weight for _, weight in runs}) == records[-1]["restarts"] + 1 > 3


def test_the_step_is_just_below_the_reciprocal_of_the_norm():
    dense = np.random.default_rng(0).standard_normal((60, 90))
    iteration = iteration_on(Model(np.ones(90), dense, 0, 1))
    norm = np.linalg.norm([iteration.times(unit) for unit in np.eye(90)], 2)
    assert norm < 0.5
    assert 0.95 < iteration.step * norm < 1


def test_a_norm_that_was_underestimated_is_noticed(monkeypatch):
    monkeypatch.setattr(course, "estimated_norm", lambda *_given: 0.3)
    result = solve(PLANTED.model, method="pdhg", presolve=False, max_iter=100_000)
    assert_optimal(result, PLANTED.objective)


def test_rescaling_saves_iterations_where_most_columns_rest(public_model, monkeypatch):
    model = read(public_model("woodw"))
    with_it = solve(model, method="pdhg", tol=1e-6, max_iter=100_000)
    monkeypatch.setattr(course, "FIRST_RESCALING", math.inf)
    without = solve(model, method="pdhg", tol=1e-6, max_iter=2 * with_it.iterations)
    assert (with_it.status, without.status) == ("optimal", "iteration_limit")


def test_neither_threads_nor_a_log_change_a_bit(monkeypatch):
    monkeypatch.setitem(costs.FIRST_ORDER_THREAD.rates, "threads", 1)
    model = optimal_lp("mixed", 0, rows=200, columns=1500).model
    ways = {"threads": 1}, {"threads": 2}, {"threads": 3}, {"threads": 2, "callback": lambda _record: None}
    results = [solve(model, method="pdhg", max_iter=800, **way) for way in ways]
    assert len({(result.x.tobytes(), result.duals.tobytes()) for result in results}) == 1


def test_a_looser_tolerance_ends_sooner_and_keeps_its_promise(public_model):
    model = read(public_model("scsd8"))
    tolerances, optimum = (1e-4, 1e-6, 1e-8), solve(model).objective
    results = [solve(model, method="pdhg", tol=tol) for tol in tolerances]
    assert results[0].iterations < results[1].iterations < results[2].iterations
    for result, tol in zip(results, tolerances, strict=True):
        assert (result.status, stages(result)) == ("optimal", ["presolve", "pdhg"])
        assert result.objective == pytest.approx(optimum, rel=tol)


@pytest.mark.parametrize(("make", "status"), [(infeasible_lp, "infeasible"), (unbounded_lp, "unbounded")])
@pytest.mark.parametrize("seed", range(3))
def test_the_iterates_themselves_give_the_certificate(make, status, seed):
    result = solve(make("plain", seed), method="pdhg", presolve=False)
    assert_proven(result, status)
    assert stages(result) == ["pdhg"]


@pytest.mark.parametrize("name", ["bgprtr", "box1", "chemcom", "forest6"])
def test_and_so_they_do_on_real_models(name, public_model):
    result = solve(read(public_model(name, "infeasible")), method="pdhg")
    assert (result.status, stages(result)) == ("infeasible", ["presolve", "pdhg"])


@pytest.mark.parametrize("name", ["25fv47", "bandm", "degen2", "stair"])
def test_crossover_copes_with_a_point_of_two_digits(name, public_model, monkeypatch):
    monkeypatch.setattr(method, "CROSSOVER_ERROR", 1e-2)
    monkeypatch.setattr(method, "CROSSOVER_DELAY", 1.0)
    model = read(public_model(name))
    result, cold = solve(model, method="pdhg", crossover=True), solve(model, method="simplex")
    assert stages(result) == ["presolve", "pdhg", "crossover"]
    assert result.objective == pytest.approx(cold.objective, rel=1e-9)
    assert_vertex(result)


def test_it_gives_up_when_nothing_gains(monkeypatch):
    monkeypatch.setattr(method, "FEWEST_TO_STALL", 2000)
    monkeypatch.setattr(course, "STEP_SHARE", 1e-12)
    monkeypatch.setattr(course.PrimalWeight, "balance", lambda *_given: None)
    result = solve(PLANTED.model, method="pdhg", max_iter=100_000)
    assert (result.status, "stalled" in result.message) == ("numerical_failure", True)
