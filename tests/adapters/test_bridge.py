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


def test_only_an_integer_fixed_at_a_whole_number_needs_no_search():
    whole, half = (BRIDGE.solve(lpcli.Model([1], column_lower=x, column_upper=x, integer=True), {}) for x in (2, 0.5))
    assert (whole.objective, whole.nodes, half.status) == (2, None, "infeasible")


@pytest.mark.parametrize("options", [{"relax": True}, {"integer": False}])
def test_the_relaxation_is_solved_on_request_whatever_the_options_of_the_search(mip, options):
    result = BRIDGE.solve(mip, options | {"gap": 0.1, "maxNodes": 0})
    assert (result.objective, result.nodes, result.warnings) == (lpcli.solve(mip).objective, None, ())


def test_the_options_of_a_search_leave_a_linear_program_its_hot_start(larger_lp):
    solver, options = lpcli.Solver(larger_lp), {"integer": True, "MIPGap": 0.1, "gapAbs": 1, "start": [0]}
    assert BRIDGE.solve(solver, options).iterations == lpcli.solve(larger_lp).iterations
    again = BRIDGE.solve(solver, options)
    assert (again.iterations, again.nodes) == (0, None)


@pytest.mark.parametrize("name", ["gap", "mip_rel_gap", "MIPGap", "mipgap", "gapRel", "ratioGap"])
def test_the_gap_has_other_solvers_names(mip, optimum, name):
    result = BRIDGE.solve(mip, {name: 5, "start": optimum[1], "mip_abs_gap": 0, "node_limit": float("inf")})
    assert (result.status, result.gap > 1e-4) == ("optimal", True)


@pytest.mark.parametrize("name", ["max_nodes", "mip_max_nodes", "node_limit", "NodeLimit", "maxNodes"])
def test_the_node_limit_has_other_solvers_names(mip, name):
    result = BRIDGE.solve(mip, {name: 1.0})
    assert (result.status, result.nodes) == ("iteration_limit", 1)


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"mipgap": -1}, lpcli.OptionError, "mipgap must be a number, 0 or more"),
        ({"maxNodes": "few"}, lpcli.OptionError, "maxNodes must be a number"),
        ({"integer": True, "relax": True}, lpcli.OptionError, "integer and the word exclude"),
        ({"exact": True}, LookupError, "exact cannot prove a search. Pass the word"),
    ],
)
def test_a_bad_option_of_the_search_is_named(mip, options, error, message):
    with pytest.raises(error, match=message):
        BRIDGE.solve(mip, options)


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
