"""The tests that PuLP runs on each of its solvers, and from PuLP 4 on those of `resolve`."""

import pulp
import pytest

from lpcli import Result
from lpcli.adapters.pulp import LPCLI

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore::UserWarning", "ignore::ResourceWarning")


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


if hasattr(pulp, "LpSolveStatus"):
    from pulp.tests import solver_common, test_resolve

    class TestSolver(solver_common.BaseSolverTest.PuLPTest):
        solveInst = LPCLI
        pulp_test_overrides = {  # noqa: RUF012
            "test_repeated_name": solver_common.ALLOW_REPEATED_VAR_NAMES,
            "test_logPath": solver_common.PulpTestConfig(skip=False, check_log_path=True),
            "test_dual_variables_reduced_costs": solver_common.PulpTestConfig(skip=False),
            "test_sequential_solve": solver_common.PulpTestConfig(skip=False),
        }

    class TestResolve(test_resolve.ResolveTests.Base):
        solver_name, presolve_off = "LPCLI", {"presolve": False}

        rebuilds_mip = True  # each search begins anew

        test_sos_edit_rebuilds = None  # special ordered sets are refused
        test_failed_update_rebuilds_next_time = None  # it patches a hook of PuLP's own; see test_mirror.py

        def iterations(self, problem):
            return problem.solverModel.iterations

        def assertIs(self, first, second, message=None):
            """PuLP tells a warm solve by an unchanged `solverModel`. Ours is the result, which is new each time."""
            if isinstance(first, Result):
                assert "presolve" not in [stage.name for stage in first.stages]
            else:
                assert first is second, message

else:
    from pulp.tests import test_pulp

    class TestSolver(test_pulp.BaseSolverTest.PuLPTest):
        solveInst = LPCLI
