import shutil

import numpy as np
import pytest

import lpcli
from benchmarks.clp import Clp
from benchmarks.glpk import Glpk
from benchmarks.highs import Highs
from benchmarks.planning import planning_model
from benchmarks.scores import Score
from benchmarks.solvers import Limits

RIVALS = [
    pytest.param(Highs("simplex"), id="highs"),
    pytest.param(Clp(), id="clp", marks=pytest.mark.skipif(not Clp.is_installed(), reason="CLP is not installed")),
    pytest.param(Glpk(), id="glpk", marks=pytest.mark.skipif(not shutil.which("glpsol"), reason="no glpsol")),
]
pytestmark = pytest.mark.parametrize("rival", RIVALS)


def run(rival, **changes):
    model = lpcli.Model([1, 1], [[2, 1], [1, 2]], row_upper=2, sense="max", constant=10, integer=True)
    return rival.run(model.replace(**changes), Limits(60, threads=1))


@pytest.mark.parametrize(("changes", "objective"), [({}, 10 + 4 / 3), ({"column_lower": 0.5, "column_upper": 0.5}, 11)])
def test_the_sense_and_the_constant_are_kept_and_integer_marks_dropped(rival, changes, objective):
    outcome = run(rival, **changes)
    assert (outcome.status, outcome.objective) == ("optimal", pytest.approx(objective))


def test_other_verdicts_are_understood(rival):
    assert run(rival, column_lower=1).status == "infeasible"
    assert run(rival, row_lower=1, row_upper=np.inf).status == "unbounded"


def test_a_rival_is_stopped_at_the_time_limit(rival):
    outcome = rival.run(planning_model(50_000), Limits(0.01, threads=1))
    assert Score(False, 0, 0.0, outcome.status).ending == "Out of time"
