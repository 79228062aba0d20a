import math

import pulp
import pytest

from lpcli import OptionError
from lpcli.adapters.pulp import LPCLI

QUIET = LPCLI(msg=False)


def build(lp):
    problem = pulp.LpProblem("lp", pulp.LpMaximize if lp.sense == "max" else pulp.LpMinimize)
    bounds = zip(lp.column_lower.tolist(), lp.column_upper.tolist(), strict=True)
    x = [
        problem.add_variable(f"x{j}", *(b if math.isfinite(b) else None for b in pair)) for j, pair in enumerate(bounds)
    ]
    problem += pulp.lpDot(lp.c.tolist(), x) + lp.constant
    for row, lower, upper in zip(lp.A.toarray().tolist(), lp.row_lower, lp.row_upper, strict=True):
        if lower == upper:
            problem += pulp.lpDot(row, x) == lower
        if -math.inf < lower < upper:
            problem += pulp.lpDot(row, x) >= lower
        if lower < upper < math.inf:
            problem += pulp.lpDot(row, x) <= upper
    return problem


def answer(problem, solver):
    assert problem.solve(solver) == problem.sol_status == pulp.LpStatusOptimal
    x, rows = problem.variables(), problem.constraints()
    values = [problem.objective.value(), *(variable.varValue for variable in x)]
    return values, [variable.dj for variable in x] + [row.pi for row in rows], [row.slack for row in rows]


def small(category=pulp.LpContinuous):
    problem = pulp.LpProblem("small", pulp.LpMaximize)
    x = problem.add_variable("x", 0, None, category)
    problem += x
    return problem, x


def test_the_answer_is_that_of_highs_before_and_after_a_change(lp):
    """PuLP's HiGHS back end leaves the duals of a maximisation negated, and turns the slack of a ≥ row round."""
    problem = build(lp)
    for _ in range(2):
        values, duals, slacks = answer(problem, QUIET)
        their_values, their_duals, their_slacks = answer(problem, pulp.HiGHS(msg=False))
        assert values == pytest.approx(their_values)
        assert [lp.sign * dual for dual in duals] == pytest.approx(their_duals, abs=1e-8)
        assert list(map(abs, slacks)) == pytest.approx(their_slacks, abs=1e-8)
        problem.constraints()[0].constant += 0.5
        problem.variables()[0].upBound = 0.75


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_the_signs_are_those_of_pulps_default_solver(lp):
    cbc = pulp.PULP_CBC_CMD(msg=False)
    if not cbc.available():
        pytest.skip("PuLP has no CBC for this platform")
    for ours, theirs in zip(answer(build(lp), QUIET), answer(build(lp), cbc), strict=True):
        assert ours == pytest.approx(theirs, abs=1e-5)


def test_each_status_follows_a_change_and_no_old_value_stays():
    problem, x = small()
    assert problem.solve(QUIET) == pulp.LpStatusUnbounded
    problem += x <= 2
    assert (problem.solve(QUIET), x.value()) == (pulp.LpStatusOptimal, 2)
    problem += pulp.lpSum([]) >= 1
    assert (problem.solve(QUIET), x.value()) == (pulp.LpStatusInfeasible, None)


def test_a_problem_needs_no_objective():
    problem, x = small()
    problem.objective = None
    problem += x == 3
    assert (problem.solve(QUIET), x.value(), problem.objective) == (pulp.LpStatusOptimal, 3, None)


@pytest.mark.parametrize(("limit", "status"), [({"timeLimit": 0}, "time_limit"), ({"max_iter": 1}, "iteration_limit")])
def test_a_limit_is_not_solved(lp, limit, status):
    problem = build(lp)
    assert problem.solve(LPCLI(msg=False, **limit).copy()) == pulp.LpStatusNotSolved
    assert problem.solverModel.status == status


def test_options_carry_over(lp, capsys):
    build(lp).solve(QUIET)
    assert capsys.readouterr().out == ""
    build(lp).solve(LPCLI(method="hsd", threads=1, gapRel=0.1))
    assert "hsd" in capsys.readouterr().out
    with pytest.raises(OptionError, match="did you mean 'method'"):
        build(lp).solve(LPCLI(msg=False, methd="hsd"))


def test_integers_are_refused_unless_relaxed():
    problem, x = small(pulp.LpInteger)
    problem += 2 * x <= 3
    with pytest.raises(pulp.PulpSolverError, match="mip=False"):
        problem.solve(QUIET)
    problem.solve(LPCLI(mip=False, msg=False))
    assert x.value() == 1.5


def test_special_ordered_sets_are_refused():
    problem, x = small()
    problem.sos1["set"] = {x: 1}
    with pytest.raises(pulp.PulpSolverError, match="special ordered sets"):
        problem.solve(QUIET)
