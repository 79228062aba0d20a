import logging

import linopy
import numpy as np
import pandas as pd
import pytest

import lpcli
from lpcli.adapters.linopy import register, solve

PLANTS, HOURS = pd.Index(["coal", "gas", "wind"], name="plant"), pd.Index([7, 8, 9, 10], name="hour")


@pytest.fixture(autouse=True)
def newer_semantics():
    with linopy.options as options:
        options.set_value(semantics="v1")
        yield


def dispatch(sense="min", demand=(5, 8, 6, 9), frozen=False):
    """There is no wind at 8, and no ramp in the first hour: both are masked."""
    model, sign = linopy.Model(), 1 if sense == "min" else -1
    is_there = pd.DataFrame(True, PLANTS, HOURS)
    is_there.loc["wind", 8] = False
    capacity = pd.DataFrame(np.outer([6, 4, 2], np.ones(4)), PLANTS, HOURS)
    output = model.add_variables(0, capacity, name="output", mask=is_there)
    supply = output.to_linexpr().fillna(0).sum("plant")
    model.add_constraints(supply == pd.Series(demand, HOURS), name="balance", freeze=frozen)
    ramp = output.loc["coal"].to_linexpr().diff("hour").fillna(0)
    model.add_constraints(ramp <= 2.5, name="ramp", mask=pd.Series(HOURS > 7, HOURS), freeze=frozen)
    model.add_constraints(output.loc["gas"] >= pd.Series([0.25, -np.inf, 0.75, 0.5], HOURS), name="must-run")
    model.add_objective((sign * pd.Series([2, 5, 0.5], PLANTS) * output).sum(), sense=sense)
    return model


def from_arrays(lp):
    model, names = linopy.Model(), pd.RangeIndex(lp.columns, name="column")
    x = model.add_variables(pd.Series(lp.column_lower, names), pd.Series(lp.column_upper, names), name="x")
    rows = pd.RangeIndex(lp.rows, name="row")
    activity = (pd.DataFrame(lp.A.toarray(), rows, names) * x).sum("column")
    model.add_constraints(activity >= pd.Series(lp.row_lower, rows), name="lower")
    model.add_constraints(activity <= pd.Series(lp.row_upper, rows), name="upper")
    model.add_objective((pd.Series(lp.c, names) * x).sum(), sense=lp.sense)
    return model


def figures(model):
    values = [model.variables[name].solution.values.ravel() for name in model.variables]
    duals = [model.constraints[name].dual.values.ravel() for name in model.constraints]
    return np.hstack([model.objective.value, *values, *duals])


def quietly(model, **options):
    return solve(model, log_to_console=False, **options)


def by_highs(model, **options):
    return model.solve("highs", io_api="direct", output_flag=False, **options)


@pytest.mark.parametrize("frozen", [False, True])
@pytest.mark.parametrize("sense", ["min", "max"])
def test_the_answer_is_that_of_highs_masks_included(sense, frozen):
    ours, theirs = dispatch(sense, frozen=frozen), dispatch(sense, frozen=frozen)
    assert quietly(ours) == by_highs(theirs) == (ours.status, ours.termination_condition) == ("ok", "optimal")
    assert np.isnan(ours["output"].solution.loc["wind", 8])
    assert figures(ours) == pytest.approx(figures(theirs), nan_ok=True)


def test_the_users_scale_factors_are_taken_off():
    ours, theirs = dispatch(), dispatch()
    ours["output"].scaling, ours.constraints["balance"].scaling, ours.objective.scaling = 10, 0.01, 1000
    quietly(ours), by_highs(theirs)
    assert figures(ours) == pytest.approx(figures(theirs), nan_ok=True)


def test_a_netlib_model_has_its_optimum(public_model):
    model = from_arrays(lpcli.read(public_model("adlittle")))
    assert (*quietly(model), model.objective.value) == ("ok", "optimal", pytest.approx(225494.96316))


def test_a_verdict_without_an_optimum_is_that_of_highs_and_leaves_no_old_value():
    model = dispatch()
    quietly(model)
    model.add_constraints(model["output"].loc["coal"] >= 7, name="too-much")
    assert quietly(model) == ("warning", "infeasible")
    assert "solution" not in model["output"].data
    assert np.isnan(model.objective.value)
    assert by_highs(model) == ("warning", "infeasible")
    model = linopy.Model()
    model.add_objective(1 * model.add_variables(name="x"))
    assert quietly(model) == by_highs(model) == ("warning", "unbounded")


def test_a_limit_gives_no_values_that_break_the_constraints():
    model = dispatch()
    assert quietly(model, max_iter=0, presolve=False) == ("ok", "iteration_limit")
    assert np.isnan(figures(model)).all()
    assert quietly(model, time_limit=0) == ("ok", "time_limit")


@pytest.mark.parametrize("method", ["auto", "hsd"])
def test_a_conflict_is_named_by_its_coordinates(method, caplog):
    """Coal can reach only 1.75 + 2.5 by 8, and there is no wind then."""
    with caplog.at_level(logging.WARNING, "lpcli"):
        conflict = quietly(dispatch(demand=(2, 8.5, 6, 9)), method=method, presolve=False).conflict
    assert list(map(str, conflict.constraints)) == ["balance[7]", "balance[8]", "ramp[8]", "must-run[7]"]
    assert [(bound.coordinates, bound.side) for bound in conflict.bounds] == [
        ({"plant": "gas", "hour": 8}, "upper"),
        ({"plant": "wind", "hour": 7}, "lower"),
    ]
    assert conflict.irreducible
    assert "output[gas, 8] ≤ 4" in str(conflict)
    assert str(conflict) in caplog.text


def test_crossed_bounds_are_a_conflict():
    model = dispatch()
    model.add_variables(pd.Series([0, 3, 0], PLANTS), 2, name="reserve")
    assert [f"{bound} {bound.side}" for bound in quietly(model).conflict.bounds] == [
        "reserve[gas] lower",
        "reserve[gas] upper",
    ]


def test_without_time_for_a_search_the_conflict_is_that_of_the_proof(monkeypatch):
    monkeypatch.setattr("lpcli.adapters.linopy.backend.Deadline", lambda _: lpcli.system.deadline.Deadline(0))
    conflict = quietly(dispatch(demand=(2, 8.5, 6, 9))).conflict
    assert not conflict.irreducible
    assert "ramp[8]" in map(str, conflict.constraints)
    assert quietly(dispatch(demand=(2, 8.5, 6, 9)), compute_infeasibilities=False).conflict is None


def test_options_carry_over_and_the_log_goes_where_it_is_sent(tmp_path, capsys):
    files = {"log_fn": tmp_path / "log", "basis_fn": tmp_path / "basis"}
    assert quietly(dispatch(), method="simplex", io_api="direct", presolve=False, **files).result.iterations > 0
    assert (capsys.readouterr().out, "objective" in files["log_fn"].read_text()) == ("", True)
    assert solve(dispatch(), warmstart_fn=files["basis_fn"]).result.iterations == 0
    assert "optimal" in capsys.readouterr().out
    with pytest.raises(lpcli.OptionError, match="did you mean 'method'"):
        quietly(dispatch(), methd="pc")


def knapsack(mip):
    model, items = linopy.Model(), pd.RangeIndex(14, name="item")
    chosen, rest = (
        model.add_variables(coords=[items], binary=True, name="chosen"),
        model.add_variables(0, 1, name="rest"),
    )
    cost, *rows = ((chosen * pd.Series(a[:-1], items)).sum() + a[-1] * rest for a in (mip.c, *mip.A.toarray()))
    for row, limit in zip(rows, mip.row_upper, strict=True):
        model.add_constraints(row <= limit)
    model.add_objective(cost, sense=mip.sense)
    return model


def test_an_integer_program_has_its_optimum_which_can_start_the_next_search(mip, optimum, caplog):
    model = knapsack(mip)
    assert quietly(model) == ("ok", "optimal")
    assert model.solution.chosen.values.tolist() == optimum[1][:14]
    backwards = model.solution.chosen.to_pandas()[::-1]
    for start in (model.solution, {"chosen": backwards}, {"chosen": optimum[1][:14]}):
        with caplog.at_level(logging.INFO, "linopy"):
            assert quietly(model, start=start, mip_max_nodes=0) == ("ok", "iteration_limit")
        assert model.objective.value == pytest.approx(optimum[0] - mip.constant)
    assert "MIP gap" in caplog.text


@pytest.mark.parametrize(("start", "message"), [({"chose": 1}, "mean 'chosen'"), ({"chosen": [1, 0]}, "'item': 14")])
def test_a_start_that_does_not_fit_is_named(mip, start, message):
    with pytest.raises(lpcli.OptionError, match=message):
        quietly(knapsack(mip), start=start)


def test_an_integer_program_has_a_conflict_only_if_its_relaxation_has(caplog):
    model = linopy.Model()
    x = model.add_variables(0, 5, integer=True, name="x")
    model.add_constraints(2 * x == 3, name="odd")
    model.add_objective(1 * x)
    termination = quietly(model)
    assert (*termination, termination.conflict) == ("warning", "infeasible", None)
    assert "only integrality is at fault" in caplog.text
    model.add_constraints(1 * x >= 2, name="least")
    assert [member.name for member in quietly(model).conflict.constraints] == ["odd", "least"]


def test_only_a_linear_program_is_taken():
    model = linopy.Model()
    x = model.add_variables(binary=True, name="x")
    model.add_constraints(2 * x <= 1)
    model.add_objective(1 * x, sense="max")
    assert (*quietly(model), model.objective.value) == ("ok", "optimal", 0)
    assert (*quietly(model, relax=True), model.objective.value) == ("ok", "optimal", 0.5)
    model.add_objective(x * x, overwrite=True)
    model.add_variables(1, 2, semi_continuous=True, name="y")
    with pytest.raises(lpcli.ModelError, match="a quadratic objective and semi-continuous variables"):
        quietly(model, relax=True)
    with pytest.raises(lpcli.ModelError, match="goes to optimize"):
        solve("network")


def test_a_large_conflict_leads_with_its_rarest_family():
    model, hours = linopy.Model(), pd.RangeIndex(200, name="hour")
    gas = model.add_variables(coords=[hours], name="gas")
    model.add_constraints(gas >= 1, name="demand")
    model.add_constraints(gas.sum() <= 150, name="co2")
    model.add_objective(gas.sum())
    conflict = quietly(model).conflict
    assert [family[:4] for family in conflict.families] == [("co2", "row", 1, 1), ("demand", "row", 200, 200)]
    assert [line.split()[0] for line in str(conflict).splitlines()[4:7]] == ["co2", "demand", "co2:"]
    assert max(map(len, str(conflict).splitlines())) < 200


def test_a_registered_solver_goes_on_from_the_last_basis_of_its_model(larger_lp):
    register()
    model = from_arrays(larger_lp)
    model.solve("lpcli", solver="simplex", output_flag=False)
    first = model.solver.result.iterations
    model.variables["x"].update(upper=model.variables["x"].upper - 1)
    assert model.solve("lpcli", solver="simplex", output_flag=False) == ("ok", "optimal")
    assert model.solver.result.iterations < first / 3


def test_a_basis_of_highs_and_linopys_own_keywords_are_taken(larger_lp, tmp_path):
    model = from_arrays(larger_lp)
    model.solve("highs", output_flag=False, basis_fn=tmp_path / "last.bas")
    assert solve(model, warmstart_fn=tmp_path / "last.bas", reformulate_sos=False, env=None).result.iterations == 0


def test_compute_infeasibilities_gives_the_labels_of_a_chunked_model():
    model = linopy.Model(chunk="auto")
    gas = model.add_variables(0, coords=[HOURS], name="gas")
    model.add_constraints(gas >= 10, name="demand"), model.add_constraints(gas.sum() <= 39, name="cap")
    model.add_objective(gas.sum())
    assert "cap" in str(solve(model).conflict)
    assert model.compute_infeasibilities() == [0, 1, 2, 3, 4]


def test_a_model_without_an_objective_is_refused_as_linopy_does():
    model = linopy.Model()
    model.add_constraints(model.add_variables(0, name="gas") >= 1)
    with pytest.raises(ValueError, match="objective"):
        solve(model)


def test_the_registered_name_is_listed_by_its_features():
    register()
    assert "lpcli" in linopy.solver_capabilities.get_solvers_with_feature(linopy.solvers.SolverFeature.DIRECT_API)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_linopys_older_entry_takes_the_backend_too():
    model = linopy.Model()
    model.add_objective(2 * model.add_variables(3, 4))
    register()
    assert linopy.solvers.LpcliBackend().solve_problem(model=model).solution.objective == 6
