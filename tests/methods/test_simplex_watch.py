"""A simplex run that gets nowhere ends promptly, and one that gets somewhere does not."""

import math
from types import SimpleNamespace

import numpy as np
import pytest

from lpcli import Model, solve
from lpcli.core.status import Failed
from lpcli.methods.simplex.runner import Runner
from lpcli.methods.simplex.watch import Watch

PROMPT = 3000  # pivots, for a model of some twenty variables
PIVOTS_PER_CHECK = 10


def quartic_fit():
    """The polynomial in the calendar year with the least worst error. Its columns are all but dependent."""
    values = np.array([102, 105, 109, 111, 117, 113, 114, 121])
    powers = np.vander(np.arange(2000, 2008), 5, increasing=True)
    A = np.column_stack((np.vstack((powers, -powers)), -np.ones(16)))
    return Model([0, 0, 0, 0, 0, 1], A, row_upper=np.concatenate((values, -values)), column_lower=-np.inf)


@pytest.mark.parametrize("presolve", [True, False])
@pytest.mark.parametrize("method", ["dual-simplex", "primal-simplex"])
def test_the_quartic_fit_takes_few_pivots(method, presolve):
    result = solve(quartic_fit(), method=method, presolve=presolve, max_iter=10 * PROMPT)
    assert sum(stage.iterations for stage in result.stages if stage.name.endswith("simplex")) < 1000


def test_a_cycle_is_named_and_leaves_a_basis(monkeypatch):
    failures, run = [], Runner.iterate

    def recording(runner, *arguments, **keywords):
        try:
            return run(runner, *arguments, **keywords)
        except Failed as failure:
            failures.append((str(failure), np.array(runner.state.basic), np.array(runner.state.position)))
            raise

    monkeypatch.setattr(Runner, "iterate", recording)
    monkeypatch.setattr("lpcli.refine.corrections.MOST_REPAIRS", math.inf)  # which would end the run sooner
    solve(quartic_fit(), method="dual-simplex", max_iter=10 * PROMPT)
    message, basic, position = failures[0]
    assert "same bases" in message
    assert position[basic].tolist() == list(range(16))
    assert np.count_nonzero(position >= 0) == 16


def watch(objective, phase=lambda check: 2, pivots=PIVOTS_PER_CHECK, checks=PROMPT // PIVOTS_PER_CHECK):
    """Show the watch an engine whose objective and phase are these functions of the number of the check."""
    history = SimpleNamespace(revisits=0, forget=lambda: None)
    engine = SimpleNamespace(state=SimpleNamespace(rows=16, size=22), history=history)
    watcher = Watch(engine)
    for check in range(checks):
        engine.phase, engine.objective = phase(check), lambda check=check: objective(check)
        watcher.count(pivots)
        watcher.check()


NO_PROGRESS = {
    "standing still": lambda check: 5.0,
    "going the wrong way": float,
    "rounding": lambda check: 5.0 - 1e-15 * check,
    "noise that drifts": lambda check: 1e-3 * (check % 2) - 1e-9 * check,
    "not a number": lambda check: math.nan,
}


@pytest.mark.parametrize("name", NO_PROGRESS)
def test_an_objective_that_gets_nowhere_ends_the_run(name):
    with pytest.raises(Failed, match="no progress"):
        watch(NO_PROGRESS[name])


def test_changing_phase_is_no_progress():
    with pytest.raises(Failed, match="no progress"):
        watch(lambda check: check % 2, phase=lambda check: 1 + check % 2)


def test_going_round_without_a_pivot_ends_the_run():
    with pytest.raises(Failed, match="no progress"):
        watch(lambda check: -check, pivots=0, checks=50)


PROGRESS = {
    "slow": lambda check: 5.0 - 1e-10 * check,
    "between stalls": lambda check: -(check // 100),
    "with setbacks": lambda check: 30 * (check % 50 == 0) - check,
}


@pytest.mark.parametrize("name", PROGRESS)
def test_progress_keeps_the_run_going(name):
    watch(PROGRESS[name], checks=10_000)
