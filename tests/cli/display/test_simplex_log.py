"""Which pivots the log shows, and what that costs."""

import json
from contextlib import ExitStack
from pathlib import Path

import pytest

import lpcli
from lpcli.cli.display.json_output import IterationLog
from lpcli.cli.display.progress import Progress, Verbosity
from lpcli.core.records import FULL_ITERATIONS
from lpcli.methods import monitor
from lpcli.methods.simplex.runner import Runner
from lpcli.system.deadline import Deadline

TEXTBOOK = "--pivot dantzig --no-presolve --no-scale"
TRACE = 1e-100  # what the sparse solves keep in place of a zero


def rows(log):
    return [line.split() for line in log.splitlines() if line[:4].strip().isdigit()]


def iterations(log):
    return [int(row[0]) for row in rows(log)]


@pytest.fixture(autouse=True)
def _no_row_is_due_by_the_clock(monkeypatch):
    monkeypatch.setattr(monitor, "REPORT_SECONDS", 1e9)


@pytest.fixture
def cube():
    """Klee and Minty's in 8 dimensions, on which Dantzig's rule takes 255 pivots."""
    A = [[2 ** (i - j + 1) if j < i else float(i == j) for j in range(8)] for i in range(8)]
    costs, limits = [2 ** (7 - j) for j in range(8)], [5 ** (i + 1) for i in range(8)]
    lpcli.write(lpcli.Model(costs, A, row_upper=limits, sense="max"), "cube.lp")
    return f"cube.lp {TEXTBOOK}"


@pytest.fixture
def slices(monkeypatch):
    """The most pivots that each call of a kernel was allowed."""
    allowed, run_slice = [], Runner._slice

    def noted(runner, engine, kind, most_pivots):
        allowed.append(most_pivots)
        return run_slice(runner, engine, kind, most_pivots)

    monkeypatch.setattr(Runner, "_slice", noted)
    return allowed


def test_every_pivot_of_a_small_solve_has_its_row(cli):
    assert iterations(cli(f"solve klee-minty.lp {TEXTBOOK}").err) == [*range(16)]


def test_after_the_first_pivots_the_kernel_runs_freely(cli, cube, slices):
    assert iterations(cli(f"solve {cube}").err) == [*range(FULL_ITERATIONS + 1), 255]
    assert slices[-1] > 1


def test_the_kernel_runs_freely_if_nobody_listens(cli, cube, slices):
    cli(f"solve {cube} -q")
    lpcli.solve(lpcli.read("cube.lp"), pivot="dantzig", presolve=False)
    assert min(slices) > 1


def test_the_kernel_runs_freely_on_a_large_model(cli, cube, slices, monkeypatch):
    monkeypatch.setattr(monitor, "LARGEST_FULLY_LOGGED", 15)
    assert iterations(cli(f"solve {cube}").err) == [0, 255]
    assert min(slices) > 1


@pytest.mark.parametrize("method", ["dual-simplex", "primal-simplex"])
@pytest.mark.parametrize("name", ["afiro", "boeing2", "capri"])
def test_the_log_changes_no_pivot_and_skips_none(cli, public_model, name, method):
    line = f"solve {public_model(name)} --method {method} --json"
    logged, quiet = cli(line), cli(f"{line} -q").json
    assert [logged.json[key] for key in ("iterations", "values")] == [quiet["iterations"], quiet["values"]]
    first = [*range(min(quiet["iterations"], FULL_ITERATIONS) + 1)]
    assert iterations(logged.err)[: len(first)] == first


@pytest.mark.parametrize("method", ["dual-simplex", "primal-simplex"])
def test_a_solve_that_ends_with_phase_one_logs_the_true_optimum_last(cli, method):
    sense = {"dual-simplex": "Maximize\n x\nSubject To\n x <= 7", "primal-simplex": "Minimize\n x\nSubject To\n x >= 7"}
    Path("short.lp").write_text(f"{sense[method]}\nEnd\n")
    first, last = rows(cli(f"solve short.lp --method {method} --no-presolve --tableau").err)
    assert (first[-2], last[-2], float(last[1])) == ("1", "2", 7)


def test_the_records_hold_no_negative_zero_and_no_stand_in_for_zero():
    progress = Progress(Verbosity.QUIET, IterationLog("run.jsonl"))
    progress.begin(lpcli.Model([1]), "file")
    maximising = monitor.Monitor(Deadline(), progress, ExitStack(), -1.0, None)
    maximising.report((0.0, TRACE), (3 * TRACE, 1e-20), {})
    progress.close()
    logged = json.loads(Path("run.jsonl").read_text(), parse_float=str)
    assert [logged[key] for key in ("objective", "dual_objective", "gap", "primal_residual")] == ["0.0"] * 4
    assert logged["dual_residual"] == "1e-20"
