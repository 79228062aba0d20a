"""Whole solves, judged by exact branch and bound or by HiGHS."""

from random import Random

import pytest
from highs_models import solved_by_highs
from integer_programs import FAMILIES, anything, integer_truth
from integer_search import PARTS, assert_agrees, assert_whole_and_feasible, solve, solve_with
from integer_traps import TRAPS

import lpcli


@pytest.mark.parametrize("seed", range(100))
def test_a_small_program_gets_the_exact_answer(seed):
    model, random = anything(seed), Random(seed)
    truth = integer_truth(model)
    assert_agrees(solve(model), truth)
    assert_agrees(solve(model, presolve=False, gap=0), truth, gap=0)
    assert_agrees(solve(model, gap=0, set={name: 0 for name in PARTS if random.random() < 0.4}), truth, gap=0)
    if truth.x:
        assert_agrees(solve(model, set={"debug": 1}, start=[float(value) for value in truth.x]), truth)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("trap", TRAPS)
def test_no_tolerance_decides(trap, seed):
    model = trap(Random(seed))
    truth = integer_truth(model)
    for result in (solve(model), solve(model, presolve=False), solve_with(model)):
        assert_agrees(result, truth, noise=1e-15 * abs(model.constant))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("family", FAMILIES)
def test_a_larger_program_gets_the_answer_of_highs_and_loses_no_optimum(family, seed):
    model = family(seed)
    highs = solved_by_highs(model, integer=True, mip_rel_gap=0.0, mip_feasibility_tolerance=1e-9)
    optimum, start = highs.getObjectiveValue(), highs.getSolution().col_value
    in_the_tree = solve_with(model, "reliability", "learning", "restarts", set={"debug": 1}, start=start)
    for result in (solve(model, threads=2), solve(model, set={"debug": 1}, start=start), in_the_tree):
        assert (result.status, result.objective) == ("optimal", pytest.approx(optimum, rel=2e-6))
        assert model.sign * (result.bound - optimum) <= 1e-7 * abs(optimum)
        assert_whole_and_feasible(model, result.x)


@pytest.mark.parametrize(
    ("name", "optimum"), [("p0033", 3089), ("flugpl", 1201500), ("egout", 568.1007), ("lseu", 1120), ("rgn", 82.2)]
)
def test_a_public_program_loses_no_optimum(public_model, name, optimum):
    model = lpcli.read(public_model(name, "integer"))
    first = solve(model)
    for result in (first, solve(model, set={"debug": 1}, start=first)):
        assert (result.status, result.objective) == ("optimal", pytest.approx(optimum, rel=2e-6))
