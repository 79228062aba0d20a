"""`lpcli-ampl`, through Pyomo's writer of .nl files and its reader of .sol files."""

import os
import sys
from pathlib import Path

import pyomo.environ as pyo
import pytest
from pyomo_models import build

import lpcli
from lpcli.adapters.ampl.directives import directives_of
from lpcli.adapters.ampl.driver import run


@pytest.fixture
def ampl(monkeypatch):
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    return pyo.SolverFactory("asl:lpcli-ampl")


def written(model, folder):
    model.write(str(folder / "stub.nl"), io_options={"symbolic_solver_labels": True})
    return str(folder / "stub")


def test_values_and_duals_are_those_of_the_direct_solve(ampl, lp):
    m, direct = build(lp, shift=0), lpcli.solve(lp)
    pyo.assert_optimal_termination(ampl.solve(m))
    assert [m.cost(), *(x.value for x in m.x.values())] == pytest.approx([direct.objective, *direct.x])
    assert [m.dual.get(row, 0) for row in m.rows.values()] == pytest.approx(direct.duals.tolist(), abs=1e-9)


def test_integers_stay_whole_unless_relaxed(ampl, mip, optimum):
    m = build(mip, shift=0)
    ampl.solve(m, options={"mipgap": 0})
    assert m.cost() == pytest.approx(optimum[0])
    ampl.solve(m, options={"relax": 1})
    assert m.cost() == pytest.approx(lpcli.solve(mip, relax=True).objective)


@pytest.mark.parametrize(
    ("limits", "options", "code"),
    [((5, 6, 4), [], 0), ((5, 6, 2), [], 200), ((5, None, None), [], 300), ((5, 6, 4), ["timelim=0"], 470)],
)
def test_the_result_code_tells_the_status(tmp_path, limits, options, code):
    m = pyo.ConcreteModel()
    m.x = pyo.Var(range(2), bounds=(0, limits[2]))
    m.row = pyo.Constraint(expr=(limits[0], m.x[0] + m.x[1], limits[1]))
    m.gain = pyo.Objective(expr=m.x[0], sense=pyo.maximize)
    assert run([written(m, tmp_path), "-AMPL", *options]) == 0
    assert (tmp_path / "stub.sol").read_text().endswith(f"objno 0 {code}\n")


def test_a_nonlinear_model_is_refused_by_name(tmp_path, capsys):
    m = pyo.ConcreteModel()
    m.x = pyo.Var()
    m.circle, m.cost = pyo.Constraint(expr=m.x**2 <= 1), pyo.Objective(expr=m.x)
    assert run([written(m, tmp_path), "-AMPL"]) == 2
    assert "the constraint circle is not linear" in capsys.readouterr().err
    assert not (tmp_path / "stub.sol").exists()


def test_the_command_line_overrules_the_environment():
    found = directives_of({"lpcli_options": "method pc timelim = 5 objno=2"}, ["time_limit=7", "set.correctors=0"])
    assert (found.keywords, found.objective) == ({"method": "pc", "time_limit": 7, "set": {"correctors": "0"}}, 1)


@pytest.mark.parametrize(("option", "cause"), [("metod=pc", "method"), ("tol", "no value"), ("objno=-1", "0 or more")])
def test_a_bad_option_is_named(capsys, option, cause):
    assert run(["stub", option]) == 2
    assert cause in capsys.readouterr().err
