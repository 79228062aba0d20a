"""Each limit leaves the best point, a true bound and their gap."""

import itertools
import signal

import pytest
from integer_programs import INF, knapsacks, market_split, network_design, program
from integer_search import assert_whole_and_feasible, solve, solve_with

from lpcli.core.status import Status, Stopped
from lpcli.system.deadline import Deadline

DESIGN, OPTIMUM = network_design(0), 410.45


def assert_stopped_well(result, status):
    assert result.status == status
    assert result.bound <= OPTIMUM <= result.objective + 1e-9
    assert result.gap == pytest.approx((result.objective - result.bound) / result.objective)
    assert_whole_and_feasible(DESIGN, result.x)


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("most", [1, 2, 30, 1001])
def test_the_node_limit(most, threads):
    result = solve_with(DESIGN, "rounding", max_nodes=most, threads=threads)
    assert_stopped_well(result, "iteration_limit")
    assert result.nodes == most


def test_no_nodes_give_the_bound_of_the_relaxation():
    model = knapsacks(0)
    result = solve(model, max_nodes=0, presolve=False)
    assert (result.status, result.nodes, result.x) == ("iteration_limit", 0, None)
    assert result.bound == int(solve(model, integer=False).objective)


@pytest.mark.parametrize("limit", ["max_nodes", "max_iter"])
def test_a_limit_beyond_any_double_is_none(limit):
    assert solve(market_split(0, 2, 12), **{limit: 10**400}).status == "optimal"


def test_the_iteration_limit():
    result = solve_with(DESIGN, "rounding", max_iter=300)
    assert_stopped_well(result, "iteration_limit")
    assert 300 <= result.iterations < 400


def test_ctrl_c():
    presses = [signal.SIGINT]

    def press_at_the_first_point(record):
        if record.quantities.get("found") and presses:
            signal.raise_signal(presses.pop())

    assert_stopped_well(solve_with(DESIGN, "rounding", callback=press_at_the_first_point), "interrupted")


@pytest.mark.parametrize(("solver", "threads"), [(solve, 1), (solve_with, 2)])
def test_the_time_may_run_out_at_any_look_at_the_clock(monkeypatch, solver, threads):
    def after(most):
        looks = itertools.count()

        def check(_):
            if next(looks) >= most:
                raise Stopped(Status.TIME_LIMIT, "the time limit was reached")

        monkeypatch.setattr(Deadline, "check", check)
        return solver(DESIGN, threads=threads), next(looks)

    _, looks = after(INF)
    for most in range(0, looks - 1, max(looks // 12, 1)):
        result, _ = after(most)
        if result.x is None:
            assert (result.status, result.objective) == ("time_limit", None)
            assert result.bound <= OPTIMUM
        elif result.status == "optimal":
            assert result.objective == pytest.approx(OPTIMUM)
        else:
            assert_stopped_well(result, "time_limit")


def test_a_path_without_end_ends_the_search(monkeypatch):
    monkeypatch.setattr("lpcli.integer.forest.DEEPEST", 1000)
    result = solve_with(program([0, 1], [(4.5, [3, -2], 4.5)], INF), max_nodes=400_000)
    assert (result.status, "without end" in result.message) == ("iteration_limit", True)
