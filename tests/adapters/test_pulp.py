import math

import pulp
import pytest

from lpcli import OptionError, explain
from lpcli.adapters.pulp import LPCLI

QUIET = LPCLI(msg=False)
IS_PULP_4 = hasattr(pulp, "LpSolveStatus")


def status(problem, solver=QUIET):
    outcome = problem.solve(solver)
    return outcome.status.name if IS_PULP_4 else pulp.LpStatus[outcome]


def build(lp):
    problem = pulp.LpProblem("lp", pulp.LpMaximize if lp.sense == "max" else pulp.LpMinimize)
    bounds = zip(lp.column_lower.tolist(), lp.column_upper.tolist(), strict=True)
    kinds = [pulp.LpInteger if is_integer else pulp.LpContinuous for is_integer in lp.integer]
    x = [
        problem.add_variable(f"x{j:02}", *(b if math.isfinite(b) else None for b in pair), kinds[j])
        for j, pair in enumerate(bounds)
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
    assert status(problem, solver) == "Optimal"
    assert IS_PULP_4 or problem.sol_status == pulp.LpSolutionOptimal
    x, rows = problem.variables(), problem.constraints()
    values = [problem.objective.value(), *(variable.varValue for variable in x)]
    return values, [variable.dj for variable in x] + [row.pi for row in rows], [row.slack for row in rows]


def small(category=pulp.LpContinuous):
    problem = pulp.LpProblem("small", pulp.LpMaximize)
    x = problem.add_variable("x", 0, None, category)
    problem += x
    return problem, x


def test_the_answer_is_that_of_highs_before_and_after_a_change(lp):
    """PuLP's HiGHS back end turns the slack of a ≥ row round, and in PuLP 3 negates the duals of a maximisation."""
    problem = build(lp)
    for _ in range(2):
        values, duals, slacks = answer(problem, QUIET)
        their_values, their_duals, their_slacks = answer(problem, pulp.HiGHS(msg=False))
        assert values == pytest.approx(their_values)
        assert [dual if IS_PULP_4 else lp.sign * dual for dual in duals] == pytest.approx(their_duals, abs=1e-8)
        assert list(map(abs, slacks)) == pytest.approx(their_slacks, abs=1e-8)
        problem.constraints()[0].constant += 0.5
        problem.variables()[0].upBound = 0.75


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_the_signs_are_those_of_pulps_default_solver(lp):
    cbc = (pulp.COIN_CMD if IS_PULP_4 else pulp.PULP_CBC_CMD)(msg=False)
    if not cbc.available():
        pytest.skip("PuLP has no CBC for this platform")
    values, duals, slacks = answer(build(lp), cbc)
    if IS_PULP_4:  # which gives CBC the negated objective of a maximisation, and does not turn the duals back
        duals = [lp.sign * dual for dual in duals]
    for ours, theirs in zip(answer(build(lp), QUIET), (values, duals, slacks), strict=True):
        assert ours == pytest.approx(theirs, abs=1e-5)


def test_each_status_follows_a_change_and_no_old_value_stays():
    problem, x = small()
    assert status(problem) == "Unbounded"
    problem += x <= 2
    assert (status(problem), x.value(), problem.constraints()[0].pi) == ("Optimal", 2, 1)
    problem += pulp.lpSum([]) >= 1
    assert (status(problem), x.value()) == ("Infeasible", None)
    assert math.isnan(problem.constraints()[0].pi) if IS_PULP_4 else problem.constraints()[0].pi is None


def test_a_problem_needs_no_objective():
    problem, x = small()
    problem.objective = None
    problem += x == 3
    assert (status(problem), x.value(), problem.objective) == ("Optimal", 3, None)
    problem.constraints()[0].changeRHS(4)
    problem.resolve()
    assert x.value() == 4


@pytest.mark.parametrize(("limit", "kind"), [({"timeLimit": 0}, "time"), ({"max_iter": 1}, "iteration")])
def test_a_limit_is_not_solved(lp, limit, kind):
    problem = build(lp)
    assert status(problem, LPCLI(msg=False, **limit).copy()) == (f"{kind.title()}Limit" if IS_PULP_4 else "Not Solved")
    assert problem.solverModel.status == f"{kind}_limit"


def test_options_carry_over(lp, capsys):
    build(lp).solve(QUIET)
    assert capsys.readouterr().out == ""
    build(lp).solve(LPCLI(method="hsd", threads=1, gapRel=0.1))
    assert "hsd" in capsys.readouterr().out
    with pytest.raises(OptionError, match="did you mean 'method'"):
        build(lp).solve(LPCLI(msg=False, methd="hsd"))


def test_integers_are_whole_unless_relaxed():
    problem, x = small(pulp.LpInteger)
    problem += 2 * x <= 3
    assert (status(problem), x.value(), problem.constraints()[0].slack) == ("Optimal", 1, 1)
    assert (status(problem, LPCLI(mip=False, msg=False)), x.value()) == ("Optimal", 1.5)
    problem += 2 * x >= 2.5
    assert (status(problem), x.value()) == ("Infeasible", None)


def test_an_integer_program_has_its_optimum(mip, optimum):
    assert answer(build(mip), QUIET)[0] == pytest.approx([optimum[0], *optimum[1]])


def test_a_warm_start_is_the_answer_at_the_node_limit(mip, optimum):
    problem = build(mip)
    for variable, value in zip(problem.variables()[:-1], optimum[1], strict=False):
        variable.setInitialValue(value)
    outcome = problem.solve(LPCLI(msg=False, warmStart=True, maxNodes=0))
    assert problem.objective.value() == pytest.approx(optimum[0])
    if IS_PULP_4:
        result = problem.solverModel
        assert (outcome.status.name, outcome.has_solution, outcome.nodes) == ("NodeLimit", True, result.nodes)
        assert (outcome.best_bound, outcome.gap_rel) == pytest.approx((result.bound, result.gap))
    else:
        assert (outcome, problem.sol_status) == (pulp.LpStatusNotSolved, pulp.LpSolutionIntegerFeasible)


def test_a_start_may_name_the_variables(mip, optimum):
    problem = build(mip)
    start = {f"x{j:02}": optimum[1][j] for j in reversed(range(14))}
    assert status(problem, LPCLI(msg=False, start=start, gapRel=0.5)) == "Optimal"
    assert (problem.objective.value(), problem.solverModel.gap > 1e-4) == (pytest.approx(optimum[0]), True)
    with pytest.raises(OptionError, match="'y', which is no variable"):
        problem.solve(LPCLI(msg=False, start={"y": 1}))


def test_special_ordered_sets_are_refused():
    problem, x = small()
    if IS_PULP_4:
        problem.add_sos_group(pulp._rustcore.SosKind.Sos1, "set", {x: 1})
    else:
        problem.sos1["set"] = {x: 1}
    with pytest.raises(pulp.PulpSolverError, match="special ordered sets"):
        problem.solve(QUIET)


def test_resolve_goes_on_from_the_last_basis_and_solve_does_not(larger_lp):
    problem = build(larger_lp)
    problem.solve(QUIET)
    cold, x, rows = problem.solverModel.iterations, problem.variables(), problem.constraints()
    rows[0].changeRHS(62)
    problem += x[0] + 2 * problem.add_variable("a_new_one", 0, 1) >= 3
    problem.resolve()
    warm, values = problem.solverModel.iterations, [variable.varValue for variable in problem.variables()]
    assert answer(problem, QUIET)[0][1:] == pytest.approx(values)
    assert 0 < warm < cold / 2 < problem.solverModel.iterations
    problem.solve(LPCLI(msg=False, warmStart=True))
    assert problem.solverModel.iterations == 0


def test_the_solver_is_found_by_name_and_survives_json(lp, tmp_path):
    assert "LPCLI" in pulp.listSolvers()
    options = ["method=pc", "presolve off", "set correctors=0", "--crossover", "max-iter 99"]
    pulp.getSolver("LPCLI", msg=False, timeLimit=9, options=options, linsolve="ldl").toJson(tmp_path / "solver.json")
    solver, problem = pulp.getSolverFromJson(tmp_path / "solver.json").copy(), build(lp)
    problem.solve(solver)
    assert (solver.timeLimit, problem.solverModel.linsolve) == (9, "ldl")
    assert [stage.name for stage in problem.solverModel.stages] == ["pc", "crossover"]


def test_the_log_shows_the_iterations_on_the_console_and_in_its_file(larger_lp, tmp_path, capsys):
    build(larger_lp).solve(LPCLI(logPath=tmp_path / "log"))
    assert (tmp_path / "log").read_text() == (printed := capsys.readouterr().out)
    assert "p.resid" in printed
    with pytest.raises(OSError, match="missing"):
        build(larger_lp).solve(LPCLI(logPath=tmp_path / "missing" / "log"))


def test_a_conflict_has_the_names_that_pulp_prints():
    problem = pulp.LpProblem("plan")
    make = problem.add_variable("make", 0)
    problem += make
    problem += make <= 9, "roof"
    problem += make >= 5
    problem += make <= 4, "capacity"
    rows = explain(problem).conflict.rows
    assert rows == ("_C1", "capacity")
    assert all(f"{name}:" in repr(problem) for name in rows)
