import io
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import lpcli
from lpcli.adapters.bridge import Bridge

BRIDGE = Bridge(LookupError, "the word")


def test_no_modelling_library_is_imported_unless_used():
    code = "import sys, lpcli.adapters; from lpcli import *; linprog([1]); print(*sys.modules)"
    environment = os.environ | {"PYTHONPATH": str(Path(lpcli.__file__).parents[1])}
    loaded = subprocess.check_output([sys.executable, "-c", code], env=environment, text=True).split()
    assert "lpcli.adapters.bridge" in loaded
    assert not {"pulp", "pyomo", "cvxpy", "linopy", "pypsa", "optlang", "highspy"} & set(loaded)


def test_only_an_integer_fixed_at_a_whole_number_needs_no_relaxation():
    assert BRIDGE.solve(lpcli.Model([1], column_lower=2, column_upper=2, integer=True), {}).objective == 2
    with pytest.raises(LookupError, match="Pass the word"):
        BRIDGE.solve(lpcli.Model([1], column_lower=0.5, column_upper=0.5, integer=True), {})


def test_the_sense_cannot_be_overruled(lp):
    with pytest.raises(lpcli.OptionError, match="states its sense"):
        BRIDGE.solve(lp, {"maximize": True})


def test_an_interrupt_reaches_the_caller(lp):
    def interrupt(record):
        if record.iteration == 1:
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        BRIDGE.solve(lp, {"method": "pc", "callback": interrupt})


@pytest.mark.parametrize("name", ["ipm", "interior-point"])
def test_the_common_names_of_an_interior_method_mean_pc(lp, name):
    assert BRIDGE.solve(lp, {"method": name}).method == lpcli.solve(lp, method=name).method == "pc"


def test_the_log_shows_each_iteration_before_the_next_is_made(larger_lp):
    log, lines_so_far = io.StringIO(), []
    BRIDGE.solve(
        larger_lp, {"method": "pc", "callback": lambda _: lines_so_far.append(log.getvalue().count("\n"))}, [log]
    )
    assert len(lines_so_far) > 5
    assert lines_so_far == list(range(lines_so_far[0], lines_so_far[0] + len(lines_so_far)))
    assert log.getvalue().splitlines()[-1].startswith("optimal")
