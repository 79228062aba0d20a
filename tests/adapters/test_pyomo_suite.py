"""The tests of `pyomo.contrib.solver` that Pyomo runs on HiGHS, run on both of lpcli's solvers."""

import inspect
import re

import pyomo.environ as pyo
import pytest
from pyomo.contrib.solver.tests.solvers import test_solvers as suite

from lpcli.adapters.pyomo import LPCLI, LPCLIPersistent

QUADRATIC = "test_mutable_quadratic_objective_qp"


def unexpanded(variant):
    """The test from which `parameterized` made this one, for one solver."""
    return inspect.getclosurevars(variant).nonlocals["func"]


TESTS = {
    f"{case.__name__}.{test.__name__}": (case, test)
    for case in (suite.TestDualSignConvention, suite.TestSolvers, suite.TestLegacySolverInterface)
    for name, variant in vars(case).items()
    if re.search(r"_\d+_highs$", name) and (test := unexpanded(variant)).__name__ != QUADRATIC
}


@pytest.mark.parametrize("solver", [LPCLI, LPCLIPersistent])
@pytest.mark.parametrize("name", TESTS)
def test_pyomos_own(name, solver, monkeypatch):
    monkeypatch.setattr(suite, "dual_solvers", [(solver.name, solver)])
    monkeypatch.setitem(pyo.SolverFactory._cls, f"{solver.name}_v2", pyo.SolverFactory.get_class(solver.name))
    case, test = TESTS[name]
    use_presolve = [None] if "use_presolve" in inspect.signature(test).parameters else []
    test(case(), solver.name, solver, *use_presolve)
