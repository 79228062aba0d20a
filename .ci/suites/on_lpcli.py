"""A pytest plugin that runs a modelling library's own tests with lpcli in place of its usual solver.

Only a test in which a model reaches lpcli is counted. One that fails on lpcli's refusal of a model, such as a quadratic
one, is counted apart.
"""

import functools
import inspect
import re
from collections import defaultdict
from pathlib import Path

import pytest

REFUSAL = re.compile(r"lpcli (cannot|takes only|solves only)")


class Tally:
    def __init__(self):
        self.is_reached = False
        self.tests = defaultdict(list)

    def watch(self, owner, name):
        """Take a call of that function for a sign that a model has reached lpcli."""
        method = getattr(owner, name)

        @functools.wraps(method)
        def watched(*arguments, **keywords):
            self.is_reached = True
            return method(*arguments, **keywords)

        setattr(owner, name, watched)

    def pytest_runtest_logstart(self):
        self.is_reached = False

    def pytest_runtest_logreport(self, report):
        if self.is_reached and (report.when == "call" or report.failed):
            is_refused = report.failed and REFUSAL.search(report.longreprtext)
            self.tests["refused" if is_refused else report.outcome].append(report.nodeid)

    def pytest_unconfigure(self):
        print(*(f"failed on lpcli: {test}\n" for test in self.tests["failed"]), sep="", end="")
        print("on lpcli:", ", ".join(f"{len(self.tests[end])} {end}" for end in ("passed", "refused", "failed")))


def redirect_linopy(tally, names=(None,)):
    """lpcli joins the solvers that the tests go through, and gets each solve that asks for one of these names."""
    import linopy

    from lpcli.adapters.linopy import backend, register

    register()
    solve = linopy.Model.solve

    @functools.wraps(solve)
    def redirected(*arguments, **keywords):
        call = inspect.signature(solve).bind(*arguments, **keywords)
        if call.arguments.get("solver_name") in names:
            call.arguments["solver_name"] = "lpcli"
        return solve(*call.args, **call.kwargs)

    linopy.Model.solve = redirected
    tally.watch(backend.LpcliBackend, "_build_direct")


def redirect_pypsa(tally):
    """The example networks are those in the source, and none is downloaded."""
    import pypsa

    redirect_linopy(tally, (None, "highs"))
    examples = {path.stem.replace("-", "_"): pypsa.Network(path) for path in Path("examples").glob("networks/*/*.nc")}
    pypsa.examples._load_example = lambda name: examples[name].copy() if name in examples else pytest.skip(name)


def redirect_cvxpy(tally):
    """lpcli gets each linear problem, whichever solver the test names, but not that solver's options."""
    import cvxpy

    from lpcli.adapters.cvxpy import LPCLI

    solve = cvxpy.Problem._solve

    def redirected(problem, *arguments, **keywords):
        is_special = any(keywords.get(name) for name in ("gp", "qcp", "nlp", "requires_grad"))
        if is_special or not problem.is_lp():
            return solve(problem, *arguments, **keywords)
        own = {name: value for name, value in keywords.items() if name in inspect.signature(solve).parameters}
        return solve(problem, **own | {"solver": LPCLI()})

    cvxpy.Problem._solve = redirected
    tally.watch(LPCLI, "solve_via_data")


def redirect_cobra(tally):
    """lpcli takes the name of GLPK, which the tests ask for."""
    import cobra

    from lpcli.adapters import optlang

    cobra.util.solver.solvers["glpk"] = cobra.Configuration().solver = optlang
    tally.watch(optlang.Model, "optimize")


def redirect_scipy(tally):
    import scipy.optimize

    import lpcli

    scipy.optimize.linprog = lpcli.linprog
    tally.watch(scipy.optimize, "linprog")


REDIRECTIONS = {
    "linopy": redirect_linopy,
    "pypsa": redirect_pypsa,
    "cvxpy": redirect_cvxpy,
    "cobra": redirect_cobra,
    "scipy": redirect_scipy,
}


def pytest_addoption(parser):
    parser.addoption("--library", choices=REDIRECTIONS)


@pytest.hookimpl(tryfirst=True)
def pytest_load_initial_conftests(early_config):
    tally = Tally()
    REDIRECTIONS[early_config.known_args_namespace.library](tally)
    early_config.pluginmanager.register(tally)
