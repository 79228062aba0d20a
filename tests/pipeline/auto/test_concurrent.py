"""`auto` on two cores."""

import threading
import time
from dataclasses import replace

import numpy as np
import pytest
from random_lps import infeasible_lp, optimal_lp, unbounded_lp

from lpcli import read, solve
from lpcli.core import options
from lpcli.core.records import Observer
from lpcli.core.status import Abandoned, Failed
from lpcli.pipeline.auto import choice
from lpcli.pipeline.auto.work_limits import RivalLimit
from lpcli.pipeline.catalogue import METHODS
from lpcli.system import memory

PLANTED = optimal_lp("mixed", 1, 30, 50)


@pytest.fixture(autouse=True)
def every_model_is_solved_concurrently(monkeypatch):
    monkeypatch.setattr(choice, "MANY_NONZEROS", 0)
    monkeypatch.setattr(options, "available_cores", lambda: 2)


@pytest.fixture
def before(monkeypatch):
    """Have a method do something first."""

    def patch(name, action):
        method = METHODS[name]
        monkeypatch.setitem(METHODS, name, replace(method, run=lambda *given: action(given[1]) or method.run(*given)))

    return patch


def stages(result):
    return [stage.name for stage in result.stages]


def fail(_task):
    raise Failed("on purpose")


@pytest.mark.parametrize("late", ["pc", "dual-simplex"])
@pytest.mark.parametrize(("laden", "winning"), [("pc", ["dual-simplex"]), ("dual-simplex", ["pc", "crossover"])])
def test_work_decides_and_not_the_clock(laden, winning, late, before):
    before(laden, lambda task: task.monitor.deadline.spend(1e12))
    before(late, lambda _task: time.sleep(0.05))
    records = []
    result = solve(PLANTED.model, callback=records.append)
    assert stages(result) == ["presolve", *winning]
    assert records[-1].stage == winning[-1]
    assert result.objective == pytest.approx(PLANTED.objective)
    alone = solve(PLANTED.model, method=winning[0], crossover=laden != "pc")
    assert np.array_equal(result.x, alone.x)


@pytest.mark.parametrize(
    ("failing", "last"), [(["pc"], "dual"), (["dual-simplex"], "cross"), (["pc", "dual-simplex"], "primal")]
)
def test_a_failure_leaves_it_to_the_others(failing, last, before):
    for name in failing:
        before(name, fail)
    result = solve(PLANTED.model)
    assert result.status == "optimal"
    assert stages(result)[-1].startswith(last)


def test_proofs_survive_a_concurrent_solve():
    assert solve(infeasible_lp("mixed", 0, rows=20, columns=30), presolve=False).certificate.farkas is not None
    assert solve(unbounded_lp("mixed", 0, rows=20, columns=30), presolve=False).certificate.ray is not None


def test_the_time_limit_stops_both(before):
    for name in ("pc", "dual-simplex"):
        before(name, lambda _task: time.sleep(0.3))
    threads = threading.active_count()
    assert solve(PLANTED.model, time_limit=0.25).status == "time_limit"
    assert threading.active_count() == threads


def test_a_fault_in_the_callback_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        solve(PLANTED.model, callback=lambda _record: 1 / 0)


@pytest.mark.parametrize("threads", [1, 2])
def test_a_factor_too_large_is_refused_and_auto_goes_round_it(threads, monkeypatch, before):
    monkeypatch.setattr(memory, "NEVER_REFUSED", 0)
    monkeypatch.setattr(memory, "available", lambda: 100)
    before("dual-simplex", despair)
    notes = []
    monkeypatch.setattr(Observer, "note", lambda _self, text: notes.append(text))
    result = solve(PLANTED.model, threads=threads)
    assert (result.status, result.linsolve, stages(result)[-2:]) == ("optimal", None, ["pdhg", "crossover"])
    assert any("is available" in note for note in notes)
    with pytest.raises(MemoryError, match=r"needs .* GB, and only .* is available"):
        solve(PLANTED.model, method="pc", threads=threads)


def despair(task):
    task.monitor.deadline.spend(1e12)
    task.monitor.deadline.expect(1e12)


def test_a_hopeless_rival_gives_its_core_back(before):
    cores, dropped = [], threading.Event()

    def rival(task):
        dropped.wait(10)
        despair(task)

    def leader(task):
        cores.append(task.monitor.cores())
        task.monitor.deadline.expect(1.0)
        dropped.set()
        give_up = time.monotonic() + 10
        while task.monitor.cores() == 1 and time.monotonic() < give_up:
            time.sleep(0.001)
        cores.append(task.monitor.cores())
        task.monitor.deadline.spend(1e13)  # the rival would have won

    before("dual-simplex", rival)
    before("pc", leader)
    assert stages(solve(PLANTED.model)) == ["presolve", "pc", "crossover"]
    assert cores == [1, 2]


def test_a_dropped_rival_runs_after_all_if_the_leader_fails(before):
    before("dual-simplex", despair)
    before("pc", lambda task: task.monitor.deadline.expect(1.0) or fail(task))
    result = solve(PLANTED.model)
    assert (result.status, stages(result)) == ("optimal", ["presolve", "pc", "dual-simplex"])


def test_pc_does_not_begin_on_a_model_that_is_easy_for_the_simplex_method(public_model, before):
    begun = []
    before("pc", begun.append)
    assert stages(solve(read(public_model("bas1lp", "large")))) == ["presolve", "dual-simplex"]
    assert not begun


def test_pdhg_takes_over_the_core_of_a_dropped_rival(public_model, before):
    """Its pool begins without a worker, as the rival has the other core."""
    begun, most = threading.Event(), []

    def first_order(task):
        task.monitor.cores = lambda: 2 if begun.is_set() else 1

    def count_workers(record):
        if record.stage == "pdhg":
            begun.set()
            most.append(sum(thread.name == "lpcli" for thread in threading.enumerate()))

    before("dual-simplex", despair)
    before("pdhg", first_order)
    solve(read(public_model("lp22", "large")), callback=count_workers)
    assert (most[0], most[-1]) == (0, 1)


def test_the_simplex_method_is_dropped_on_a_model_that_is_hard_for_it(public_model, monkeypatch):
    dropped, expect = [], RivalLimit.expect

    def watched(limit, work):
        try:
            expect(limit, work)
        except Abandoned:
            dropped.append(limit.work)
            raise

    monkeypatch.setattr(RivalLimit, "expect", watched)
    model = read(public_model("model10", "large"))
    first, second = solve(model), solve(model)
    assert dropped == [dropped[0]] * 2
    assert np.array_equal(first.x, second.x)
