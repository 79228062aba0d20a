import logging
import runpy
from pathlib import Path

import numpy as np
import pytest

from lpcli import ModelError
from lpcli.adapters.linopy import optimize, register

EXAMPLE = Path(__file__).resolve().parents[2] / "examples" / "grid.py"
QUIET = {"log_to_console": False, "include_objective_constant": False}

pytestmark = pytest.mark.filterwarnings("ignore:numpy.ndarray size changed")  # from netCDF4, which PyPSA imports
SOLVES_AGAIN = pytest.mark.filterwarnings("ignore::DeprecationWarning")  # of pandas, about what PyPSA then does


@pytest.fixture
def grid():
    return runpy.run_path(str(EXAMPLE))["grid"]


def figures(network):
    capacities = network.generators.p_nom_opt, network.storage_units.p_nom_opt, network.lines.s_nom_opt
    return np.hstack([network.objective, *capacities, network.buses_t.marginal_price.values.ravel()])


def limit_wind(network, snapshots):
    assert list(snapshots) == list(range(4, 22))
    network.model.add_constraints(network.model["Generator-p_nom"].loc["wind"] <= 90, name="wind-limit")


@pytest.mark.parametrize("keywords", [{}, {"snapshots": list(range(4, 22)), "extra_functionality": limit_wind}])
def test_the_plan_and_its_prices_are_those_of_highs(grid, keywords):
    ours, theirs = grid(), grid()
    keywords = keywords | QUIET | {"assign_all_duals": True}
    assert optimize(ours, **keywords) == theirs.optimize(**keywords) == ("ok", "optimal")
    assert figures(ours) == pytest.approx(figures(theirs), abs=1e-6, nan_ok=True)
    assert ours.generators_t.mu_upper.shape == theirs.generators_t.mu_upper.shape != (24, 0)
    assert ours.generators_t.p["gas"].values == pytest.approx(theirs.generators_t.p["gas"].values, nan_ok=True)


def committed():
    import pypsa

    pypsa.options.api.legacy_string_dtype = False  # PyPSA warns until this is chosen
    network = pypsa.Network(snapshots=range(6))
    network.add("Carrier", "AC")
    network.add("Bus", "town", carrier="AC")
    network.add("Load", "town", bus="town", p_set=[40, 90, 130, 20, 75, 110])
    unit = {"bus": "town", "committable": True, "up_time_before": 0}
    network.add("Generator", "coal", p_nom=100, p_min_pu=0.3, marginal_cost=20, start_up_cost=500, **unit)
    network.add("Generator", "gas", p_nom=60, p_min_pu=0.1, marginal_cost=70, min_up_time=2, **unit)
    return network


def test_unit_commitment_has_the_plan_of_highs_and_prices_too():
    ours, theirs = committed(), committed()
    assert optimize(ours, solver_options={"mip_rel_gap": 0}, **QUIET) == theirs.optimize(**QUIET) == ("ok", "optimal")
    assert ours.objective == pytest.approx(theirs.objective)
    assert ours.generators_t.status.values.T.tolist() == [[1, 1, 1, 0, 1, 1], [0, 0, 1, 1, 0, 1]]
    assert ours.buses_t.marginal_price["town"].tolist() == pytest.approx([20, 20, 70, 70, 20, 70])
    assert optimize(committed(), relax=True, **QUIET).result.objective < ours.objective - 1


def test_options_reach_lpcli_in_both_ways(grid):
    result = optimize(grid(), solver_options={"method": "pc"}, linsolve="ldl", solver_name="highs", **QUIET).result
    assert (result.method, result.linsolve) == ("pc", "ldl")


def test_a_limit_leaves_the_network_unsolved(grid):
    network = grid()
    assert optimize(network, time_limit=0, **QUIET) == ("warning", "time_limit")
    assert network.generators_t.p.empty


def test_only_a_network_is_taken(grid):
    with pytest.raises(ModelError, match="goes to solve"):
        optimize(grid().optimize.create_model(include_objective_constant=False))


def test_the_example_plans_a_grid_and_names_a_conflict(capsys):
    try:
        runpy.run_path(str(EXAMPLE), run_name="__main__")
    finally:
        logging.disable(logging.NOTSET)
    printed = capsys.readouterr().out
    assert printed.startswith("ok optimal")
    assert all(name in printed for name in ("Bus-nodal_balance[", "gas-cap[19, gas]", "cable-cap[19, cable]"))


def by_rolling_horizon(network, **solver):
    network.optimize.optimize_with_rolling_horizon(horizon=12, **solver)
    return network.objective


def by_alternatives(network, **solver):
    network.optimize(**solver)
    solver.pop("include_objective_constant")
    network.optimize.optimize_mga(slack=0.1, weights={"Generator": {"p_nom": {"wind": 1}}}, **solver)
    return network.generators.p_nom_opt["wind"]


def by_security(network, **solver):
    """With a second cable, either of which must be able to carry the flow alone."""
    cable = network.lines.iloc[0]
    network.add("Line", "spare", **cable[["bus0", "bus1", "x", "s_nom", "s_nom_extendable", "capital_cost"]])
    network.optimize(**solver)
    unsecured = network.objective
    solver.pop("include_objective_constant")
    network.optimize.optimize_security_constrained(branch_outages=network.lines.index, **solver)
    assert network.objective > 1.001 * unsecured
    return network.objective


@SOLVES_AGAIN
@pytest.mark.filterwarnings("ignore::FutureWarning")  # PyPSA's routines do not pass its own newer keyword on
@pytest.mark.parametrize("routine", [by_rolling_horizon, by_alternatives, by_security])
def test_pypsas_own_routines_take_the_registered_name(grid, routine):
    register()
    ours, theirs = (routine(grid(), solver_name=name, **QUIET) for name in ("lpcli", "highs"))
    assert ours == pytest.approx(theirs, abs=1e-6)


@SOLVES_AGAIN
def test_the_global_solver_options_count_and_a_limit_without_a_point_is_not_ok(grid):
    import pypsa

    network = grid()
    optimize(network, **QUIET)
    with pypsa.option_context("params.optimize.solver_options", {"time_limit": 0}):
        assert optimize(network, **QUIET) == ("warning", "time_limit")
