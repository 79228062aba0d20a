"""Verdicts, bounds and whole numbers, at the edges of what a program can be."""

import subprocess
import sys

import numpy as np
import pytest
from integer_programs import INF, job_shop, knapsacks, program
from integer_search import assert_whole_and_feasible, solve, solve_with

from lpcli.core.options import Options
from lpcli.integer import root_node
from lpcli.integer.completion import Completion
from lpcli.integer.incumbent import Incumbent
from lpcli.integer.program import Program
from lpcli.integer.referee import Referee
from lpcli.system.deadline import Deadline

either_way = pytest.mark.parametrize("solver", [solve, solve_with])


@either_way
def test_a_switch_that_is_nearly_shut_is_paid_in_full(solver):
    model = program([1, 100], [(-INF, [1, -1e13], 0), (5, [1, 0], INF)], upper=[INF, 1], continuous=[0])
    result = solver(model)
    assert (result.status, result.objective, result.x.tolist()) == ("optimal", 105, [5, 1])


def test_a_whole_relaxation_ends_the_solve_at_once(monkeypatch):
    rows = [(1, row, 1) for row in np.vstack((np.kron(np.eye(4), np.ones(4)), np.kron(np.ones(4), np.eye(4))))]
    for dearer_step in ("FeasibilityJump", "plant", "CutRounds"):
        monkeypatch.delattr(root_node, dearer_step)
    result = solve(program(np.random.default_rng(0).integers(1, 99, 16), rows), presolve=False)
    assert (result.status, result.nodes, result.bound) == ("optimal", 1, result.objective)


@either_way
@pytest.mark.parametrize(
    ("lower", "upper", "ends"),
    [
        (0.2, 7.5, [1, 7]),
        (-7.5, -0.2, [-7, -1]),
        (-0.3 / 0.1, 0.3 / 0.1, [-3, 3]),
        (1e-9, 2.999999999, [1, 2]),
        (-1e15, 1e15, [-1e15, 1e15]),
    ],
)
def test_the_bounds_of_an_integer_column_are_rounded_inwards_unless_long(solver, lower, upper, ends):
    assert solver(program([1, -1], [], upper, lower), gap=0).x.tolist() == ends


@either_way
@pytest.mark.parametrize(
    "model", [program([1], [], 0.8, 0.2), program([1, 1], [(1, [2, -2], 1)], 9), program([1], [(0.2, [1], 0.8)])]
)
def test_only_integrality_is_at_fault(solver, model):
    result = solver(model)
    assert (result.status, result.bound, result.x) == ("infeasible", INF, None)
    assert "only integrality" in result.message


@either_way
@pytest.mark.parametrize("row", [(3, [1, 1], INF), (1, [0, 0], 2)])
def test_an_infeasible_relaxation_gives_its_certificate(solver, row):
    result = solver(program([1, 1], [row], sense="max"))
    assert (result.status, result.bound) == ("infeasible", -INF)
    assert result.certificate.farkas is not None


@either_way
def test_a_row_of_long_numbers_gives_way_in_its_last_digits(solver):
    assert solver(program([-1, -1], [(-INF, [1, 1], 0.3 / 0.1 - 2e-15)], 9)).objective == -3


@either_way
@pytest.mark.parametrize(("most", "status"), [(6, "unbounded"), (5, "infeasible")])
def test_an_unbounded_relaxation_needs_an_integer_point(solver, most, status):
    model = program([0, -1, 0], [(4, [3, 0, 0], most), (-INF, [-1, 1, -2], 0)], [9, INF, INF], continuous=[1])
    result = solver(model)
    assert (result.status, result.bound) == (status, -INF if status == "unbounded" else INF)
    if status == "unbounded":
        assert_whole_and_feasible(model, result.x)
        assert model.c @ result.certificate.ray < 0


@either_way
def test_general_integers_without_bounds_get_their_optimum(solver):
    model = program([1, 1], [(7, [3, 5], INF), (-INF, [1, -1], 2.5), (-INF, [-1, 1], 2.5)], INF, -INF)
    assert solver(model).objective == 2


@pytest.mark.parametrize(("entries", "limit", "lower"), [([2, -2], 1, 0), ([3, -2], 4.5, 0), ([2, 2], 1, -INF)])
def test_an_endless_search_ends_at_the_node_limit(entries, limit, lower):
    model = program([0, 1], [(limit, entries, limit)], INF, lower)
    assert solve(model).status == "infeasible"
    assert solve(model, presolve=False, max_nodes=50, time_limit=2).status in ("infeasible", "iteration_limit")


@either_way
def test_a_point_that_no_double_holds_is_not_denied(solver):
    big = 2.0**53
    model = program([0, 1, 0], [(1, [1, -2, -1], 1)], [big + 64, 9, big - 8], [big, 0, big - 8])
    result = solver(model, max_nodes=200)
    assert result.status != "infeasible"
    assert result.bound <= 4


@either_way
@pytest.mark.parametrize("far", [1e19, 1e20, 1e30])
def test_far_bounds_do_no_harm(solver, far):
    assert solver(program([-1, -1], [(-INF, [2, 2], 7)], far), max_nodes=200).objective == -3


@pytest.mark.parametrize("gap", [0.003, 0.02, 0.2])
@pytest.mark.parametrize("seed", range(3))
def test_a_loose_gap_leaves_a_true_bound(seed, gap):
    model = knapsacks(seed)
    result = solve_with(model, "rounding", "reliability", "restarts", gap=gap)
    assert result.objective <= solve(model).objective <= result.bound <= result.objective * (1 + gap)


def test_the_bound_counts_the_better_points_within_the_default_gap():
    for seed in range(10):
        model = knapsacks(seed, items=15, rows=2).replace(constant=1.5e7)
        result = solve_with(model, "rounding", "reliability", "restarts")
        assert result.bound >= solve_with(model, gap=0).objective


def test_free_columns_are_pruned_by_proofs(monkeypatch):
    settle, settled = Referee.settle, []
    monkeypatch.setattr(Referee, "settle", lambda *arguments: settled.append(1) or settle(*arguments))
    result = solve_with(job_shop(0, jobs=5))
    assert result.status == "optimal"
    assert 10 * len(settled) < result.nodes


def test_the_incumbent_tells_all_guesses_apart():
    model = program([1], [(-9, [1], 9)], 5, -5)
    incumbent = Incumbent(Completion(model, Program.of(model), Options(), Deadline()))
    assert [incumbent.offer(np.array([value]), "") for value in (-1.0, 0.0, -2.0, -2.0)] == [True, False, True, False]


def test_a_linear_solve_does_not_import_the_search():
    script = (
        "import sys, lpcli; lpcli.solve(lpcli.Model([1], [[2]], [1], [9], [0], [9], integer=[True]));"
        "sys.exit('lpcli.integer' in sys.modules)"
    )
    subprocess.run([sys.executable, "-P", "-c", script], check=True)
