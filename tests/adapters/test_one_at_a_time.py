"""Changes and questions that come one at a time take work in proportion to their number."""

import copy
import random
import sys
import tracemalloc

import pyomo.environ as pyo
import pytest
from optlang.container import Container

from lpcli.adapters.optlang import Constraint, Model, Objective, Variable
from lpcli.adapters.optlang.container import OrderedContainer
from lpcli.adapters.pyomo.persistent import LPCLIPersistent

SMALL, LARGE = 50, 400
ALLOWED_GROWTH = 1.5  # of the work for one step; it is nearly LARGE / SMALL if each step visits the whole model


def lines_run(step, count):
    """How many lines of Python a step runs, on average."""
    lines = 0

    def trace(frame, event, argument):
        nonlocal lines
        lines += 1
        return trace

    earlier = sys.gettrace()
    sys.settrace(trace)
    try:
        for k in range(count):
            step(k)
    finally:
        sys.settrace(earlier)
    return lines / count


def network(size):
    """A solved chain of variables. Its objective and its last row have them all."""
    x = [Variable(f"x{k}", lb=0, ub=1) for k in range(size)]
    rows = [Constraint(x[k] - x[k - 1], ub=1, name=f"r{k}") for k in range(size)]
    model = Model(variables=x, constraints=[*rows, Constraint(0, ub=size, name="all")])
    for expression in (model.objective, model.constraints.all):
        expression.set_linear_coefficients(dict.fromkeys(x, 1))
    model.optimize()
    return model, x, rows


def add_reaction(model, x, rows, k):
    model.add(new := Variable(f"new{k}"))
    model.constraints.all.set_linear_coefficients({new: 2})


def add_cost(model, x, rows, k):
    model.objective += 2 * Variable(f"new{k}")


OPTLANG_STEPS = {
    "remove a variable": lambda model, x, rows, k: model.remove(x[k]),
    "remove by name": lambda model, x, rows, k: model.remove(f"r{k}"),
    "remove by position": lambda model, x, rows, k: model.remove(model.variables[len(model.variables) // 2]),
    "remove a constraint": lambda model, x, rows, k: model.remove(rows[k]),
    "replace a constraint": lambda model, x, rows, k: (model.remove(rows[k]), model.add(rows[k])),
    "add a reaction": add_reaction,
    "add a cost": add_cost,
}


@pytest.mark.parametrize("step", OPTLANG_STEPS)
def test_an_optlang_step_does_not_visit_the_whole_model(step):
    def work(size):
        model, x, rows = network(size)
        return lines_run(lambda k: (OPTLANG_STEPS[step](model, x, rows, k), model.update()), size)

    assert work(LARGE) < ALLOWED_GROWTH * work(SMALL)


def test_a_long_row_is_copied_once_between_solves():
    model, x, _ = network(LARGE)
    row = model.constraints.all
    row.set_linear_coefficients({x[0]: 2})
    tracemalloc.start()
    try:
        row.set_linear_coefficients({x[1]: 2})
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < sys.getsizeof(row.terms) / 4


def test_a_removed_variable_leaves_each_row_however_it_came_there():
    model, x, rows = network(6)
    rows[2].set_linear_coefficients({x[5]: 3})
    rows[3] += 2 * x[5] + 1
    rows[3] *= 2
    model.remove(rows[0])
    model.update()
    twin = copy.copy(model.objective)
    model.remove(x[5])
    assert [row.name for row in model.constraints if x[5] in row.variables] == []
    assert (x[5] in rows[0].variables, x[5] in twin.terms, x[5] in model.objective.variables) == (True, True, False)
    model.objective = Objective(x[2] - x[3], direction="min")
    assert (model.optimize(), model.objective.value) == ("optimal", pytest.approx(0.5))


@pytest.mark.parametrize("seed", range(5))
def test_the_container_agrees_with_optlangs(seed):
    rng, pool = random.Random(seed), [Variable(f"x{k}") for k in range(200)]
    ours, theirs = OrderedContainer(pool), Container(pool)
    for _ in range(60):
        for variable in rng.sample(pool, rng.choice([1, 3, 150])):
            for container in (ours, theirs):
                if variable in container:
                    del container[variable.name]
        assert len(ours) == len(theirs)
        for variable in rng.sample(pool, 40):
            ours[variable.name] = theirs[variable.name] = variable
        assert (ours.keys(), ours[-1], ours[3:6]) == (theirs.keys(), theirs[-1], theirs[3:6])


PYOMO_STEPS = {
    "remove a constraint": lambda solver, loader, m, k: solver.remove_constraints([m.row[k]]),
    "add a constraint": lambda solver, loader, m, k: solver.add_constraints([m.cuts.add(m.x[k] <= 5)]),
    "fix a variable": lambda solver, loader, m, k: (m.x[k].fix(1), solver.update_variables([m.x[k]])),
    "ask for a value": lambda solver, loader, m, k: loader.get_vars([m.x[k]]),
    "ask for a dual": lambda solver, loader, m, k: loader.get_duals([m.row[k]]),
}


@pytest.mark.parametrize("step", PYOMO_STEPS)
def test_a_pyomo_step_does_not_visit_the_whole_model(step):
    def work(size):
        m, solver = pyo.ConcreteModel(), LPCLIPersistent()
        m.x, m.cuts = pyo.Var(range(size), bounds=(0, 9)), pyo.ConstraintList()
        m.row = pyo.Constraint(range(size), rule=lambda m, k: m.x[k] >= 1)
        m.cost = pyo.Objective(expr=sum(m.x.values()))
        loader = solver.solve(m).solution_loader
        return lines_run(lambda k: PYOMO_STEPS[step](solver, loader, m, k), size)

    assert work(LARGE) < ALLOWED_GROWTH * work(SMALL)
