import io
import subprocess
import sys

import pyomo.environ as pyo
import pytest
from pyomo.contrib.solver.common.factory import SolverFactory
from pyomo.contrib.solver.common.util import (
    IncompatibleModelError,
    NoFeasibleSolutionError,
    NoOptimalSolutionError,
    NoSolutionError,
)
from pyomo_models import build

from lpcli.adapters.pyomo import LPCLI


def answer(m, solver):
    results = solver.solve(m)
    pyo.assert_optimal_termination(results)
    assert m.unused.value is None
    columns = [figure for x in m.x.values() for figure in (x.value, m.rc[x])]
    rows = [m.dual[row] for row in m.rows.values() if row.active]
    return [results.problem.lower_bound, results.problem.upper_bound, *columns, *rows]


def small(domain=pyo.NonNegativeReals):
    m = pyo.ConcreteModel()
    m.x = pyo.Var(domain=domain)
    m.gain = pyo.Objective(expr=m.x, sense=pyo.maximize)
    return m


def solve(m, **keywords):
    return pyo.SolverFactory("lpcli").solve(m, **keywords)


def condition(m, **keywords):
    return solve(m, load_solutions=False, **keywords).solver.termination_condition


def test_the_answer_is_that_of_highs_before_and_after_a_change(lp):
    ours, theirs, solver = build(lp), build(lp), pyo.SolverFactory("lpcli")
    assert solver.available()
    for _ in range(2):
        assert answer(ours, solver) == pytest.approx(answer(theirs, pyo.SolverFactory("highs")), abs=1e-7)
        for m in (ours, theirs):
            m.shift = 0.25
            m.x[0].fix(0.5)
            m.rows[1].deactivate()


def test_a_solution_can_be_loaded_later(lp):
    m = build(lp)
    results = solve(m, load_solutions=False)
    assert m.x[0].value is None
    m.solutions.load_from(results)
    assert pyo.value(m.cost) == pytest.approx(results.problem.upper_bound)
    assert len(m.dual) == lp.rows


def test_each_status_follows_a_change():
    m = small()
    assert condition(m) == pyo.TerminationCondition.unbounded
    m.cap = pyo.Constraint(expr=m.x <= 2)
    assert condition(m) == pyo.TerminationCondition.optimal
    m.x.fix(1)
    assert condition(m) == pyo.TerminationCondition.optimal
    m.x.fix(3)
    assert condition(m) == pyo.TerminationCondition.infeasible
    with pytest.raises(NoFeasibleSolutionError, match="ended as infeasible"):
        solve(m)


def test_a_model_needs_no_objective_and_a_variable_times_zero_gets_a_value():
    m = small()
    m.gain.deactivate()
    m.y, m.weight = pyo.Var(bounds=(1, 1)), pyo.Param(initialize=0, mutable=True)
    m.row = pyo.Constraint(expr=m.x + m.weight * m.y == 3)
    solve(m)
    assert (m.x.value, m.y.value) == (3, 1)


def test_options_carry_over(lp, capsys):
    assert condition(build(lp), timelimit=0) == pyo.TerminationCondition.maxTimeLimit
    assert condition(build(lp), options={"max_iter": 1}) == pyo.TerminationCondition.maxIterations
    assert capsys.readouterr().out == ""
    solve(build(lp), tee=True, options={"method": "pc", "set": {"correctors": 0}})
    assert "pc:" in capsys.readouterr().out


def test_the_newer_interface(lp):
    m, solver = build(lp), SolverFactory("lpcli")
    assert isinstance(solver, LPCLI)
    results = solver.solve(m, threads=1, solver_options={"method": "simplex"})
    assert results.incumbent_objective == pytest.approx(pyo.value(m.cost))
    assert results.solution_loader.get_duals([m.rows[4]]) == {m.rows[4]: m.dual[m.rows[4]]}
    with pytest.raises(NoOptimalSolutionError, match="time_limit"):
        solver.solve(m, time_limit=0)


def test_integers_are_whole_unless_relaxed():
    m = small(pyo.Binary)
    m.cap = pyo.Constraint(expr=2 * m.x <= 1)
    assert (solve(m).problem.upper_bound, m.x.value) == (pytest.approx(0), 0)
    solve(m, options={"relax": True})
    assert m.x.value == 0.5
    m.least = pyo.Constraint(expr=4 * m.x >= 1)
    assert condition(m) == "infeasible"


def test_an_integer_program_has_its_optimum_and_the_prices_with_the_integers_fixed(mip, optimum):
    m = build(mip, shift=0)
    solve(m)
    assert [x.value for x in m.x.values()] == pytest.approx(optimum[1])
    prices = [m.dual[row] for row in m.rows.values()]
    for j in range(14):
        m.x[j].fix()
        m.x[j].domain = pyo.Reals
    assert any(prices)
    assert answer(m, pyo.SolverFactory("highs"))[-3:] == pytest.approx(prices)


@pytest.mark.parametrize("name", ["lpcli", "lpcli_persistent"])
def test_a_search_takes_pyomos_start_and_gap_and_reports_its_bound(mip, optimum, name):
    m, solver = build(mip, shift=0), pyo.SolverFactory(name)
    m.x.set_values(dict(enumerate(optimum[1])))
    assert solver.warm_start_capable()
    legacy = solver.solve(m, warmstart=True, options={"mip_max_nodes": 0})
    assert (legacy.solver.termination_condition, m.cost()) == ("maxIterations", pytest.approx(optimum[0]))
    assert not solver.config.warmstart_discrete_vars
    results = SolverFactory(name).solve(m, warmstart_discrete_vars=True, rel_gap=0.5, abs_gap=1)
    assert results.incumbent_objective == pytest.approx(optimum[0])
    assert 0.01 < mip.sign * (results.incumbent_objective - results.objective_bound) < abs(optimum[0]) / 2
    assert results.extra_info.mip_node_count <= 1


def test_the_persistent_solver_follows_a_change_of_domain():
    m, solver = small(), pyo.SolverFactory("lpcli_persistent")
    m.cap = pyo.Constraint(expr=2 * m.x <= 5)
    for m.x.domain, expected in [(pyo.Reals, 2.5), (pyo.Integers, 2), (pyo.Binary, 1), (pyo.Reals, 2.5)]:
        solver.solve(m)
        assert m.x.value == expected


@pytest.mark.parametrize("values", [(0, 4, 2), (0.5, 2.5, 1)])
def test_a_domain_with_gaps_is_refused_unless_relaxed(values):
    m, solver = small(pyo.RangeSet(*values)), pyo.SolverFactory("lpcli_persistent")
    with pytest.raises(IncompatibleModelError, match="the domain of x is neither"):
        solver.solve(m)
    assert solve(m, options={"relax": True}).problem.upper_bound == values[1]
    m.x.domain = pyo.RangeSet(0, 3)
    assert solver.solve(m).problem.lower_bound == 3


@pytest.mark.parametrize(
    ("component", "message"),
    [
        (lambda m: pyo.Constraint(expr=m.x**2 <= 1), "extra is not linear"),
        (lambda m: pyo.Objective(expr=m.x), "2 are active"),
        (lambda m: pyo.SOSConstraint(var=m.y, sos=1), "SOSConstraint"),
        (lambda m: pyo.LogicalConstraint(expr=m.flag), "LogicalConstraint"),
    ],
)
def test_what_is_not_a_linear_program_is_refused(component, message):
    m = small()
    m.y, m.flag = pyo.Var([1, 2]), pyo.BooleanVar()
    m.extra = component(m)
    with pytest.raises(IncompatibleModelError, match=message):
        solve(m)


def test_an_abstract_model_is_refused():
    with pytest.raises(IncompatibleModelError, match="create_instance"):
        solve(pyo.AbstractModel())


def test_the_log_is_kept_and_with_tee_shows_the_iterations(larger_lp):
    solver, console = SolverFactory("lpcli"), io.StringIO()
    assert solver.solve(build(larger_lp)).solver_log.splitlines()[-1].startswith("optimal")
    assert solver.solve(build(larger_lp), tee=console).solver_log == console.getvalue()
    assert "p.resid" in console.getvalue()


def test_with_no_solution_the_errors_are_pyomos_own():
    loader = SolverFactory("lpcli").solve(small(), load_solutions=False, raise_exception_on_nonoptimal_result=False)
    for getter in ("get_vars", "get_duals", "get_reduced_costs"):
        with pytest.raises(NoSolutionError, match="does not currently have"):
            getattr(loader.solution_loader, getter)()


CHANGES = {
    "parameter": lambda m: m.shift.set_value(0.5),
    "bound": lambda m: max(m.x.values(), key=pyo.value).setub(3),
    "fixing": lambda m: m.x[3].fix(0.25),
    "fixed value": lambda m: m.x[3].set_value(0.5),
    "freeing": lambda m: m.x[3].unfix(),
    "new row and column": lambda m: m.add_component("cut", pyo.Constraint(expr=m.x[0] + m.spare >= 1)),
    "bound by parameter": lambda m: m.spare.setub(m.shift),
    "that parameter": lambda m: m.shift.set_value(0.75),
    "named expression": lambda m: m.fee.set_value(0.125 * m.x[0] + m.shift),
    "new expression": lambda m: m.cut.set_value(m.x[0] + m.x[1] >= 1.5),
    "removal": lambda m: m.rows[2].deactivate(),
}


def test_the_persistent_solver_follows_each_change_from_the_last_basis(larger_lp):
    m, solver = build(larger_lp), SolverFactory("lpcli_persistent")
    m.spare, m.fee = pyo.Var(bounds=(0, 0.25)), pyo.Expression(expr=0)
    m.cost.expr += m.fee
    m.x[3].fix(0)
    first = solver.solve(m)
    for name, change in CHANGES.items():
        change(m)
        cold, warm = SolverFactory("lpcli").solve(m), solver.solve(m)
        assert warm.incumbent_objective == pytest.approx(cold.incumbent_objective, rel=1e-9), name
        assert warm.incumbent_objective == pytest.approx(pyo.value(m.cost), rel=1e-9), name
        assert warm.extra_info.iteration_count < cold.extra_info.iteration_count / 2, name
    assert len(first.solution_loader.get_duals()) == larger_lp.rows


def test_the_persistent_solver_outlives_a_refusal_and_takes_another_model():
    m, solver = small(), pyo.SolverFactory("lpcli_persistent")
    m.cap = pyo.Constraint(expr=m.x <= 2)
    solver.solve(m)
    m.cap.set_value(m.x**2 <= 1)
    with pytest.raises(IncompatibleModelError, match="cap is not linear"):
        solver.solve(m)
    m.cap.set_value(m.x <= 3)
    solver.solve(m)
    other = small(pyo.UnitInterval)
    solver.solve(other)
    assert (m.x.value, other.x.value) == (3, 1)


def test_changes_can_be_reported_by_hand():
    m, solver = small(pyo.UnitInterval), SolverFactory("lpcli_persistent")
    for name in solver.config.auto_updates:
        solver.config.auto_updates[name] = False
    solver.set_instance(m)
    m.part = pyo.Block()
    m.part.most = pyo.Param(initialize=0.5, mutable=True)
    m.part.cap = pyo.Constraint(expr=m.x <= m.part.most)
    steps = [
        (lambda: None, 1),
        (lambda: solver.add_block(m.part), 0.5),
        (lambda: (m.part.most.set_value(0.25), solver.update_parameters()), 0.25),
        (lambda: solver.remove_block(m.part), 1),
        (lambda: (m.x.setlb(0.125), solver.update_variables([m.x]), solver.set_objective(m.loss)), 0.125),
    ]
    m.loss = pyo.Objective(expr=m.x)
    for step, optimum in steps:
        step()
        assert solver.solve(m).incumbent_objective == optimum


def test_pyomos_command_line_finds_the_solver(tmp_path):
    model = "from pyomo.environ import *\nmodel = ConcreteModel()\nmodel.x = Var(bounds=(7, 9))\n"
    (tmp_path / "plan.py").write_text(model + "model.cost = Objective(expr=6 * model.x)\n")
    program = "from pyomo.scripting.pyomo_main import main; main('solve plan.py --solver=lpcli'.split())"
    printed = subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path, text=True)
    assert "42" in (tmp_path / "results.yml").read_text(), printed


def plant(total):
    m = pyo.ConcreteModel()
    m.old, m.new, m.total, m.flow = pyo.Var(), pyo.Var(), pyo.Var(), pyo.Var(bounds=(2, 5))
    m.old.fix(0.1), m.new.fix(0.2), m.total.fix(total)
    m.cost, m.most = pyo.Objective(expr=m.flow), pyo.Constraint(expr=m.flow <= 4)
    return m


@pytest.mark.parametrize("name", ["lpcli", "lpcli_persistent"])
@pytest.mark.parametrize(("total", "condition"), [(0.3, "optimal"), (0.3000001, "infeasible")])
@pytest.mark.parametrize("of_parameters", [False, True])
def test_a_row_of_constants_is_summed_in_decimals(name, total, condition, of_parameters):
    m = plant(total)
    m.p = pyo.Param(range(3), initialize=dict(enumerate([0.1, 0.2, total])), mutable=True)
    m.none = pyo.Var(bounds=(0, 0))
    m.sum = pyo.Constraint(expr=(m.p[0] + m.p[1] - m.p[2] + m.none if of_parameters else m.old + m.new - m.total) == 0)
    assert pyo.SolverFactory(name).solve(m, load_solutions=False).solver.termination_condition == condition


def test_the_keywords_that_frameworks_pass_are_taken(tmp_path):
    m, log = plant(0.3), tmp_path / "solve.log"
    m.slack = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    solver = pyo.SolverFactory("lpcli", solver_io="lp")
    solver.solve(m, warmstart=True, logfile=str(log), suffixes=["slack", "dual"], solver_io="lp")
    assert (m.slack[m.most], "optimal" in log.read_text()) == (2, True)


def test_the_advice_of_the_no_solution_error_works():
    m = plant(0.3)
    m.least = pyo.Constraint(expr=m.flow >= 6)
    with pytest.raises(
        NoFeasibleSolutionError, match=r"load_solutions=False .* results\.solver\.termination_condition"
    ):
        pyo.SolverFactory("lpcli").solve(m)
    assert pyo.SolverFactory("lpcli").solve(m, load_solutions=False).solver.termination_condition == "infeasible"
