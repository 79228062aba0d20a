"""`explain`, `repair` and `sweep` on each library's own model, in which the demand is 5 and the capacity 4."""

import linopy
import optlang
import pandas as pd
import pulp
import pyomo.environ as pyo
import pytest

import lpcli
import lpcli.adapters.optlang


def in_pulp(is_whole=False):
    problem = pulp.LpProblem("plan")
    make = problem.add_variable("make", 0, cat="Integer" if is_whole else "Continuous")
    problem += 3 * make
    problem += 2 * make >= 5, "demand"
    problem += 2 * make <= 4, "capacity"
    return problem


def in_pyomo():
    shop = pyo.ConcreteModel()
    shop.make = pyo.Var(["Lyon"])
    shop.cost = pyo.Objective(expr=3 * shop.make["Lyon"])
    shop.demand = pyo.Constraint(["Lyon"], rule=lambda _, site: 2 * shop.make[site] >= 5)
    shop.capacity = pyo.Constraint(expr=2 * shop.make["Lyon"] <= 4)
    return shop


def in_linopy():
    """The scale factors must not show in the answer."""
    model, sites = linopy.Model(), pd.Index(["Cork", "Lyon"], name="site")
    make = model.add_variables(0, coords=[sites], name="make")
    model.add_constraints(2 * make >= 5, name="demand", mask=pd.Series([False, True], sites))
    model.add_constraints(2 * make.sum() <= 4, name="capacity")
    model.add_objective(3 * make.sum())
    make.scaling, model.constraints["capacity"].scaling, model.objective.scaling = 8, 0.25, 16
    return model


def in_optlang(interface):
    model, make = interface.Model(), interface.Variable("make", lb=0)
    model.add(
        [interface.Constraint(2 * make + 1, lb=6, name="demand"), interface.Constraint(2 * make, ub=4, name="capacity")]
    )
    model.objective = interface.Objective(3 * make, direction="min")
    return model


def in_a_solver():
    solver = lpcli.Solver(lpcli.Model([3], [[2]], 5, row_names=["demand"]))
    solver.solve()
    solver.add_rows([2], upper=4, names="capacity")
    return solver


@pytest.fixture(autouse=True)
def newer_semantics():
    with linopy.options as options:
        options.set_value(semantics="v1")
        yield


@pytest.mark.parametrize(
    ("build", "demand"),
    [
        (in_pulp, "demand"),
        (in_pyomo, "demand[Lyon]"),
        (in_linopy, "demand[Lyon]"),
        (lambda: in_optlang(lpcli.adapters.optlang), "demand"),
        (lambda: in_optlang(optlang.glpk_interface), "demand"),
        (in_a_solver, "demand"),
    ],
)
def test_the_answers_are_in_the_models_own_names_and_units(build, demand):
    why = lpcli.explain(build())
    assert why.conflict.rows == (demand, "capacity")
    assert demand in str(why)
    found = lpcli.repair(build(), soften={"capacity": 1})
    assert ([(change.name, change.new) for change in found.changes], found.result.objective) == ([("capacity", 5)], 7.5)
    assert [point.value for point in lpcli.sweep(build(), rhs={"capacity": 8}).points] == [4, 5, 8]


def test_a_librarys_integers_are_whole_unless_relaxed():
    assert lpcli.repair(in_pulp(is_whole=True), soften={"capacity": 1}).changes[0].new == 6
    assert lpcli.repair(in_pulp(is_whole=True), soften={"capacity": 1}, relax=True).changes[0].new == 5


def test_a_solver_lends_its_basis_and_stays_as_it_is(public_model):
    solver = lpcli.Solver(lpcli.read(public_model("adlittle")))
    first = solver.solve()
    assert lpcli.explain(solver).result.iterations == 0 < first.iterations
    lpcli.sweep(solver, cost={"*": "+=3000"})
    assert (solver.model, solver.solve().iterations) == (first.model, 0)


@pytest.mark.parametrize("subject", ["plan.lp", pulp.LpAffineExpression, None])
def test_what_is_no_model_is_refused(subject):
    with pytest.raises(lpcli.ModelError, match="PuLP, Pyomo"):
        lpcli.explain(subject)
