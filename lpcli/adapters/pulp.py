"""`problem.solve(LPCLI())` for PuLP."""

import sys
from typing import Any

import pulp

from lpcli.adapters.bridge import Bridge, given, has_feasible_answer
from lpcli.adapters.builder import Builder
from lpcli.core.arrays import Reals
from lpcli.core.model import Model
from lpcli.core.result import Result
from lpcli.core.status import Status

__all__ = ["LPCLI"]

_BRIDGE = Bridge(pulp.PulpSolverError, "mip=False")
_VERDICTS = {
    Status.OPTIMAL: pulp.LpStatusOptimal,
    Status.INFEASIBLE: pulp.LpStatusInfeasible,
    Status.UNBOUNDED: pulp.LpStatusUnbounded,
}
_WITHOUT_EFFECT = ("gapRel", "gapAbs", "maxNodes", "warmStart", "keepFiles")  # for branch and bound, or for files


class LPCLI(pulp.LpSolver):
    """Takes PuLP's `mip`, `msg` and `timeLimit`, and the keywords of `lpcli.solve`, `threads` among them.

    After a solve, the problem's `solverModel` is the `lpcli.Result`.
    """

    name = "LPCLI"

    def __init__(self, mip: bool = True, msg: bool = True, timeLimit: float | None = None, **keywords: Any) -> None:
        super().__init__(mip=mip, msg=msg, timeLimit=timeLimit)
        self.optionsDict = given(**keywords)

    def available(self) -> bool:
        return True

    def copy(self) -> "LPCLI":
        return type(self)(self.mip, self.msg, self.timeLimit, **self.optionsDict)

    def actualSolve(self, lp: pulp.LpProblem, **keywords: Any) -> int:
        options = {"relax": not self.mip, "time_limit": self.timeLimit, **self.optionsDict, **keywords}
        options = {name: value for name, value in options.items() if name not in _WITHOUT_EFFECT}
        if (lp.sos1 or lp.sos2) and not options["relax"]:
            raise pulp.PulpSolverError("lpcli cannot keep special ordered sets. Pass mip=False to solve without them")
        result = lp.solverModel = _BRIDGE.solve(_translate(lp), options, [sys.stdout] if self.msg else [])
        found = has_feasible_answer(result)
        _assign(lp, result, found)
        status: int = _VERDICTS.get(result.status, pulp.LpStatusNotSolved)
        lp.assignStatus(status, pulp.LpSolutionIntegerFeasible if found and not result.status.is_verdict else None)
        return status


def _translate(lp: pulp.LpProblem) -> Model:
    builder = Builder()
    for variable in lp.variables():
        builder.add_column(variable, variable.lowBound, variable.upBound, variable.cat == pulp.LpInteger)
    for constraint in lp.constraints():
        builder.add_row(constraint.items(), constraint.getLb(), constraint.getUb())
    return builder.model(lp.objective.items(), lp.objective.constant, "max" if lp.sense == pulp.LpMaximize else "min")


def _assign(lp: pulp.LpProblem, result: Result, found: bool) -> None:
    """Store the answer, or clear an earlier one. A slack is right-hand side − activity, as in `assignConsSlack`."""

    def entry(vector: Reals | None, k: int) -> float | None:
        return float(vector[k]) + 0.0 if found and vector is not None else None  # + 0.0 clears the sign of −0

    for j, variable in enumerate(lp.variables()):
        variable.varValue, variable.dj = entry(result.x, j), entry(result.reduced_costs, j)
    for i, constraint in enumerate(lp.constraints()):
        activity = entry(result.activities, i)
        constraint.pi = entry(result.duals, i)
        constraint.slack = None if activity is None else -constraint.constant - activity
