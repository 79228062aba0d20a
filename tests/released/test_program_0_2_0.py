"""A user's program, which uses what release 0.2.0 added. If it fails, mend lpcli and leave the program as it is."""

import copy
import json
import pickle
from pathlib import Path

import linopy
import numpy as np
import pulp
import pyomo.environ as pyo
import pytest
from numpy.testing import assert_allclose

import lpcli
import lpcli.adapters.linopy
import lpcli.adapters.pyomo
from lpcli.adapters.optlang import Constraint, Model, Objective, Variable
from lpcli.adapters.pulp import LPCLI


@pytest.fixture
def release():
    return "0.2.0"


@pytest.fixture
def model():
    return lpcli.Model([3, 2], [[1, 1], [1, 3]], row_upper=[4, 9], column_upper=3, sense="max")


@pytest.fixture
def output_of(shell):
    def output(line):
        done = shell(line)
        assert done.returncode == 0, done.stderr
        return done.stdout

    return output


def test_a_solver_through_every_kind_of_change(model):
    solver, lines = lpcli.Solver(model, time_limit=60), []
    first = solver.solve(log=lines.append)
    assert (first.objective, first.feasible, first.quality.row_violation) == (11, True, 0)
    assert lines

    solver.set_column_bounds("x0", 0, 2)
    assert list(solver.add_columns(4, [1, 1], 0, 1, "new")) == [2]
    assert list(solver.add_rows([0, 1, 1], -np.inf, 1, "storage")) == [2]
    assert_allclose(solver.solve().objective, 10)

    solver.set_costs([0], [1.0])
    solver.set_row_bounds("storage", 0, 2)
    solver.set_entries([0], ["new"], [2.0])
    solver.delete_rows([1])
    solver.constant = 5.0
    for twin in (solver, copy.deepcopy(solver), pickle.loads(pickle.dumps(solver))):
        assert_allclose(twin.solve(threads=1).objective, 12)

    solver.delete_columns("new")
    solver.sense = "min"
    assert (solver.solve().objective, solver.model.columns, first.model.columns) == (5, 2, 2)

    solver.model = model
    assert_allclose(solver.solve(method="pdhg", crossover=True).objective, 11)


@pytest.mark.parametrize("returned", [True, False, 0, 17, "stop"])
def test_what_a_callback_returns_has_no_meaning(model, returned):
    assert lpcli.solve(model, method="pc", presolve=False, callback=lambda _: returned).status == "optimal"


def test_integer_columns_are_relaxed_with_a_warning_unless_that_was_asked_for():
    lots = lpcli.read("models/lots.lp")
    relaxed = lpcli.solve(lots)
    assert_allclose([relaxed.objective, *relaxed.duals], [21, 0.75, 0.5])
    assert relaxed.warnings
    assert not lpcli.solve(lots, relax=True).warnings
    assert lpcli.Solver(lots).solve().basis
    fitted = lpcli.linprog([-5, -4], [[6, 4], [1, 2]], [24, 6], integrality=1, options={"relax": True})
    assert_allclose(fitted.fun, -21)


def test_linopy():
    grid = linopy.Model()
    output = grid.add_variables(0, 6, name="output")
    demand = grid.add_constraints(output >= 4, name="demand")
    grid.add_objective(2 * output)
    status, condition = pair = lpcli.adapters.linopy.solve(grid, log_to_console=False, time_limit=60)
    assert (status, condition) == ("ok", "optimal")
    assert_allclose([grid.objective.value, demand.dual.item(), pair.result.objective], [8, 2, 8])

    grid.add_constraints(output <= 3, name="repairs")
    conflict = lpcli.adapters.linopy.solve(grid, log_to_console=False).conflict
    assert conflict.irreducible
    assert {member.name for member in conflict.constraints} == {"demand", "repairs"}


def test_optlang():
    uptake, growth = Variable("uptake", lb=0, ub=10), Variable("growth", lb=0)
    cell = Model(objective=Objective(growth, direction="max"))
    cell.add(Constraint(uptake - 4 * growth, lb=0, ub=0, name="glucose"))
    cell.configuration.options = {"method": "simplex"}
    assert cell.optimize() == "optimal"
    assert_allclose([growth.primal, cell.result.objective, lpcli.solve(cell.to_lpcli()).objective], [2.5] * 3)


def test_pulp_solves_again():
    plan = pulp.LpProblem("plan", pulp.LpMaximize)
    x = plan.add_variable("x", 0, 3)
    plan += 3 * x
    plan += x <= 4, "wood"
    plan.solve(pulp.getSolver("LPCLI", msg=False))
    plan.solve(LPCLI(msg=False, options=["method=simplex"], warmStart=True))
    x.upBound = 5
    plan.resolve()
    assert_allclose(x.value(), 4)


def test_pyomo_solves_again():
    shop = pyo.ConcreteModel()
    shop.x, shop.limit = pyo.Var(bounds=(0, 9)), pyo.Param(initialize=4, mutable=True)
    shop.profit = pyo.Objective(expr=3 * shop.x, sense=pyo.maximize)
    shop.wood = pyo.Constraint(expr=shop.x <= shop.limit)
    persistent = pyo.SolverFactory("lpcli_persistent")
    persistent.solve(shop)
    shop.limit = 5
    persistent.solve(shop)
    assert_allclose(shop.profit(), 15)


def test_an_options_file(output_of):
    Path("options.toml").write_text('method = "ipm"\ncrossover = true\ntime-limit = 30\n')
    assert output_of("solve models/workshop.mps --options options.toml -q").split() == ["optimal", "4000"]


def test_the_command_relaxes_integer_columns(output_of):
    assert output_of("solve models/lots.lp -q").split() == ["optimal", "21"]


def test_a_solution_and_a_table_on_standard_output(output_of):
    assert "tables" in output_of("solve models/workshop.mps -q -o -")
    header = output_of("explain models/workshop.mps --csv -").split()[0]
    assert {"kind", "name", "value", "dual", "range_low"} <= set(header.split(","))


def test_a_basis_in_the_format_of_highs(output_of):
    output_of("solve models/workshop.mps --write-basis highs.bas --basis-format highs")
    assert json.loads(output_of("solve models/workshop.mps --read-basis highs.bas --json"))["iterations"] == 0
