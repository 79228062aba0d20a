import copy
import math
import pickle
import random

import pytest
from optlang import glpk_interface, symbolics

import lpcli
from lpcli.adapters import optlang
from lpcli.adapters.optlang import Constraint, Model, Objective, Variable


def figures(model):
    assert model.optimize() == "optimal"
    parts = model.primal_values, model.reduced_costs, model.constraint_values, model.shadow_prices
    return [model.objective.value, *(value for part in parts for value in part.values())]


def small():
    x, y = Variable("x", lb=0, ub=3), Variable("y", lb=0, ub=3)
    wood = Constraint(x + y, ub=4, name="wood")
    return Model(objective=Objective(3 * x + 2 * y), variables=[x, y], constraints=[wood]), x, y, wood


def test_the_answer_is_that_of_glpk(lp):
    ours = Model(problem=lp)
    assert figures(ours) == pytest.approx(figures(glpk_interface.Model.clone(ours)), abs=1e-8)
    assert ours.objective.value == pytest.approx(lpcli.solve(lp).objective)


def change(model, rng, step):
    variable, row = rng.choice(model.variables.values()), rng.choice(model.constraints.values())
    match rng.randrange(8):
        case 0:
            variable.set_bounds(0, rng.randint(5, 30))
        case 1:
            row.lb = rng.randint(20, 60)
        case 2:
            row.set_linear_coefficients({variable: rng.randint(0, 9)})
        case 3:
            model.objective.set_linear_coefficients({variable: rng.random()})
        case 4:
            model.remove(rng.choice([variable, row]))
        case 5:
            new = model.interface.Variable(f"new{step}", lb=0, ub=9)
            model.add(model.interface.Constraint(variable + 2 * new, lb=3, name=f"cut{step}"))
        case 6:
            row.name, variable.name = f"row{step}", f"column{step}"
        case 7:
            costs = [rng.randint(1, 3) * other for other in model.variables]
            model.objective = model.interface.Objective(symbolics.Add(*costs, step), direction="min")


@pytest.mark.parametrize("seed", range(3))
def test_any_changes_leave_the_optimum_that_of_glpk(larger_lp, seed):
    ours = Model(problem=larger_lp)
    theirs, choices = glpk_interface.Model.clone(ours), random.Random(seed)
    for step in range(60):
        draw = choices.random()
        change(ours, random.Random(draw), step), change(theirs, random.Random(draw), step)
        if choices.random() < 0.5:
            assert ours.optimize() == theirs.optimize()
            if ours.status != "optimal":
                continue
            assert ours.objective.value == pytest.approx(theirs.objective.value)
            assert ours.objective.value == pytest.approx(
                float(ours.objective.expression.xreplace({x: x.primal for x in ours.variables}))
            )


def test_a_changed_bound_or_objective_costs_a_warm_solve(larger_lp):
    model = Model(problem=larger_lp)
    model.optimize()
    cold, used = model.result.iterations, max(model.variables, key=lambda variable: variable.primal)
    used.ub = 0.9 * used.primal
    model.optimize()
    assert 0 < model.result.iterations < cold / 4
    model.objective.set_linear_coefficients({used: 2.1})
    model.optimize()
    assert 0 < model.result.iterations < cold / 2


def test_an_element_has_a_value_only_from_a_solve_that_it_was_in():
    model, x, y, wood = small()
    assert (x.primal, wood.dual, model.objective.value, model.primal_values["x"]) == (None,) * 4
    model.optimize()
    model.remove(x)
    model.add(z := Variable("z", lb=5, ub=5))
    assert model.problem.model.columns == 2
    assert (x.primal, y.primal, z.primal, wood.dual) == (None, 1, None, 2)
    wood += z
    assert model.optimize() == "infeasible"
    assert all(map(math.isnan, (y.primal, wood.primal, model.objective.value)))


def test_a_constant_in_a_constraint_counts():
    model, x, _, wood = small()
    wood += 2
    model.optimize()
    assert (x.primal, wood.primal) == (2, 4)


def test_a_removed_constraint_comes_back_with_its_latest_coefficients():
    model, x, _, wood = small()
    wood.set_linear_coefficients({x: 4})
    model.remove(wood)
    assert (model.optimize(), model.objective.value) == ("optimal", 15)
    model.add(wood)
    assert (model.optimize(), model.objective.value) == ("optimal", 6.75)


@pytest.mark.parametrize("twin", [copy.copy, copy.deepcopy, lambda model: pickle.loads(pickle.dumps(model))])
def test_a_copy_is_solved_and_goes_its_own_way(twin):
    model, *_ = small()
    model.configuration.options, model.configuration.tolerances.feasibility = {"method": "simplex"}, 1e-9
    model.optimize()
    other = twin(model)
    assert (other.objective.value, other.result.method) == (11, "simplex")
    assert other.configuration.tolerances.feasibility == 1e-9
    other.constraints["wood"].ub, other.configuration.options["method"] = 1, "pc"
    assert (other.optimize(), model.optimize(), model.objective.value) == ("optimal", "optimal", 11)
    assert (other.objective.value, model.result.method) == (pytest.approx(3), "simplex")


def test_the_configuration_carries_over(larger_lp, capsys):
    model = optlang.Model.clone(glpk_interface.Model.clone(Model(problem=larger_lp)))
    model.configuration.timeout = 0
    assert (model.optimize(), capsys.readouterr().out) == ("time_limit", "")
    model.configuration.timeout, model.configuration.verbosity = None, 2
    assert (model.optimize(), "p.resid" in capsys.readouterr().out) == ("optimal", True)
    with pytest.raises(ValueError, match="verbosity must be one of 0, 1, 2, 3"):
        model.configuration.verbosity = 4


def test_a_change_of_type_holds_at_the_next_solve_unless_it_is_relaxed():
    model, x, y, wood = small()
    wood.ub = 2.5
    for x.type, expected in [("continuous", (2.5, 0)), ("integer", (2, 0.5)), ("binary", (1, 1.5))]:
        assert (model.optimize(), x.primal, y.primal) == ("optimal", *expected)
    with pytest.raises(ValueError, match=r"model\.result has those with the integers fixed"):
        _ = wood.dual
    assert model.result.duals.tolist() == [2]
    wood.ub, model.configuration.options = 0.5, {"relax": True}
    assert (model.optimize(), x.primal, wood.dual) == ("optimal", 0.5, 3)


def test_a_start_by_name_is_the_answer_at_the_node_limit(mip, optimum):
    model = Model(problem=mip)
    for variable in model.variables:
        variable.name = f"item_{variable.name}"
    start = dict(zip(model.variables.keys(), optimum[1], strict=True))
    model.configuration.options = {"start": start, "max_nodes": 0}
    assert (model.optimize(), model.objective.value) == ("node_limit", pytest.approx(optimum[0]))


def test_the_tolerance_of_integrality_is_taken_and_changes_nothing():
    model = small()[0]
    model.configuration.tolerances.integrality = 1e-12
    assert copy.deepcopy(model).configuration.tolerances.integrality == 1e-12
    assert model.configuration.keywords()["tol"] == 1e-8


def test_a_conflict_has_the_users_names():
    model, x, y, _ = small()
    model.add(Constraint(x + y, lb=5, name="order"))
    assert lpcli.explain(model.to_lpcli()).conflict.rows == ("wood", "order")


def test_a_new_variable_may_take_the_first_name_of_a_renamed_one():
    model, x, _, wood = small()
    model.optimize()
    x.name = "old"
    model.add(new := Variable("x", lb=1, ub=1))
    wood.set_linear_coefficients({new: 2})
    assert (model.optimize(), x.primal, new.primal) == ("optimal", 2, 1)


@pytest.mark.parametrize(("name", "method"), [("primal", "primal-simplex"), ("barrier", "pc")])
def test_lp_method_chooses_the_algorithm(name, method):
    model, *_ = small()
    model.configuration.lp_method = name
    assert (model.optimize(), model.result.method) == ("optimal", method)
    with pytest.raises(ValueError, match="lp_method"):
        model.configuration.lp_method = "barier"


def test_a_variable_of_another_interface_is_refused_by_name():
    with pytest.raises(TypeError, match=r"the variable z belongs to optlang\.glpk_interface"):
        Constraint(2 * glpk_interface.Variable("z"), ub=1)


def test_one_objective_after_another_has_the_figures_of_glpk_and_makes_no_whole_solves(larger_lp, monkeypatch):
    ours = Model(problem=larger_lp)
    theirs, rng = glpk_interface.Model.clone(ours), random.Random(0)
    assert ours.optimize() == ours.optimize() == "optimal"
    monkeypatch.delattr(lpcli.Solver, "solve")
    for direction in ("min", "max", "min"):
        costs = [rng.uniform(1, 2) for _ in ours.variables]
        for model in (ours, theirs):
            model.objective.set_linear_coefficients(dict(zip(model.variables, costs, strict=True)))
            model.objective.direction = direction
        assert figures(ours) == pytest.approx(figures(theirs), abs=1e-6)


def test_a_changed_setting_counts_between_two_objectives(larger_lp):
    model = Model(problem=larger_lp)
    assert model.optimize() == model.optimize() == "optimal"
    model.objective.direction, model.configuration.timeout = "max", 0
    assert model.optimize() == "time_limit"


def test_update_calls_its_callback_with_nothing_pending():
    (model, *_), calls = small(), []
    model.update()
    model.update(lambda: calls.append(1))
    assert calls
