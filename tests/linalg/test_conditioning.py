"""The logged condition numbers, against dense singular values."""

import numpy as np
import pytest
from matrices import dense

from lpcli import read, solve
from lpcli.linalg.saddle.conditioning import ConditionLogger


def records_of(model, method="pc", linsolve="auto", **settings):
    records = []
    result = solve(model, method=method, linsolve=linsolve, set=settings, presolve=False, callback=records.append)
    assert result.status == "optimal"
    return records


@pytest.mark.parametrize("name", ["afiro", "share2b", "sc105"])
def test_the_estimates_are_near_the_true_condition_numbers(name, public_model, monkeypatch):
    true, original = [], ConditionLogger.quantities

    def watched(logger):
        solver = logger._solver
        scaled = dense(solver.A) * np.sqrt(solver.theta)
        preconditioned = np.array([solver.preconditioned(unit) for unit in np.eye(len(scaled))])
        true.append((np.linalg.cond(scaled) ** 2, np.linalg.cond(preconditioned)))
        return original(logger)

    monkeypatch.setattr(ConditionLogger, "quantities", watched)
    records = records_of(read(public_model(name)), linsolve="cg", basis="greedy", condition="on")
    shares = np.array([(record["condition"], record["preconditioned_condition"]) for record in records]) / true
    assert np.all((shares > 0.4) & (shares < 1.01))
    assert np.median(shares) > 0.95


@pytest.mark.parametrize(("method", "linsolve"), [("pc", "auto"), ("hsd", "lu"), ("pc", "cg"), ("karmarkar", "chol")])
def test_asking_for_them_changes_no_iterate_even_with_dependent_rows(method, linsolve, public_model):
    model = read(public_model("brandy" if method == "pc" else "afiro"))
    quiet, logged = (records_of(model, method, linsolve, condition=switch) for switch in ("off", "on"))
    assert [record.objective for record in quiet] == [record.objective for record in logged]
    assert all(1 <= record["condition"] < np.inf for record in logged)
    assert ("preconditioned_condition" in logged[1].quantities) == (linsolve == "cg")
