import shutil

import numpy as np
import pytest

import lpcli
from benchmarks.programs import PROGRAMS
from benchmarks.solvers import Limits


@pytest.fixture(params=PROGRAMS.values(), ids=PROGRAMS)
def program(request):
    command = request.param.solving.split()[0]
    if shutil.which(command) is None:
        pytest.skip(f"{command} is not installed")
    return request.param


def run(program, folder, seconds=60, **changes):
    model = lpcli.Model([1, 1], [[2, 1], [1, 2]], row_upper=2, sense="max", constant=10, integer=True)
    lpcli.write(model.replace(**changes), folder / "model.lp.gz")
    return program.run(folder / "model.lp.gz", Limits(seconds, threads=1))


@pytest.mark.parametrize(("changes", "objective"), [({}, 10 + 4 / 3), ({"column_lower": 0.5, "column_upper": 0.5}, 11)])
def test_the_sense_and_the_constant_are_kept_and_integer_marks_dropped(program, tmp_path, changes, objective):
    outcome = run(program, tmp_path, **changes)
    assert (outcome.status, outcome.objective) == ("optimal", pytest.approx(objective))


def test_other_verdicts_are_understood(program, tmp_path):
    assert run(program, tmp_path, column_lower=1).status == "infeasible"
    assert run(program, tmp_path, row_lower=1, row_upper=np.inf).status == "unbounded"


def test_a_program_is_ended_at_the_time_limit(program, tmp_path):
    assert run(program, tmp_path, seconds=-60).status == "time_limit"
