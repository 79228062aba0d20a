"""`problem.solve(LPCLI())` for PuLP 3.3 and 4. Importing this module registers the name for `pulp.getSolver`."""

import math
import re
import sys
from collections.abc import Hashable, Iterable, Mapping
from itertools import count
from typing import Any
from weakref import WeakKeyDictionary

import pulp

from lpcli.adapters.bridge import Bridge, given, has_feasible_answer, log_streams
from lpcli.adapters.mirror import Mirror, Terms
from lpcli.adapters.search import (
    asks_for_relaxation,
    reached_node_limit,
    start_of,
    with_start_by_position,
)
from lpcli.adapters.spelling import value_of
from lpcli.core.errors import OptionError
from lpcli.core.model import Model
from lpcli.core.result import Result, finite_or_none
from lpcli.core.status import Status
from lpcli.numeric.arrays import Reals

__all__ = ["LPCLI"]

_IS_PULP_4 = hasattr(pulp, "LpSolveStatus")
_BRIDGE = Bridge(pulp.PulpSolverError, "mip=False")
_STATUS_NAMES = {
    Status.OPTIMAL: "Optimal",
    Status.INFEASIBLE: "Infeasible",
    Status.UNBOUNDED: "Unbounded",
    Status.TIME_LIMIT: "TimeLimit",
    Status.ITERATION_LIMIT: "IterationLimit",
    Status.INTERRUPTED: "Interrupted",
    Status.NUMERICAL_FAILURE: "NumericalError",
}
_NOT_FOR_THE_SOLVE = ("keepFiles", "logPath", "warmStart")
# Kept beside each problem and not in it, so that copies and pickles of a problem do not carry its factors along.
_MIRRORS: WeakKeyDictionary[pulp.LpProblem, Mirror] = WeakKeyDictionary()


class LPCLI(pulp.LpSolver):
    """Takes PuLP's `mip`, `msg`, `timeLimit`, `logPath`, `warmStart`, `gapRel` and `maxNodes`, and the keywords of
    `lpcli.solve`. `options` gives such keywords as text, as in `["method=pc", "presolve off"]`.

    `problem.resolve()` goes on from the last basis. After a solve, the problem's `solverModel` is the `lpcli.Result`.
    """

    name = "LPCLI"

    def __init__(
        self,
        mip: bool = True,
        msg: bool = True,
        timeLimit: float | None = None,
        *,
        options: Iterable[str] | Mapping[str, Any] | None = None,
        **keywords: Any,
    ) -> None:
        super().__init__(mip=mip, msg=msg, options=options, timeLimit=timeLimit)
        self.optionsDict = given(**keywords)

    def available(self) -> bool:
        return True

    def copy(self) -> "LPCLI":
        return type(self)(self.mip, self.msg, self.timeLimit, options=self.options, **self.optionsDict)

    def actualSolve(self, lp: pulp.LpProblem, **keywords: Any) -> Any:
        if not (self.optionsDict | keywords).get("warmStart"):
            _MIRRORS.pop(lp, None)
        return self.actualResolve(lp, **keywords)

    def actualResolve(self, lp: pulp.LpProblem, **keywords: Any) -> Any:
        """Returns what the version of PuLP expects: an `LpSolveStats` from 4 on, and before that the status."""
        options = {"relax": not self.mip, "time_limit": self.timeLimit} | _keywords(self.options)
        options |= self.optionsDict | keywords
        if _IS_PULP_4:
            clocks = pulp.apis.core.clocks()
            result, lp.solver = self._solve(lp, options), self
            return self._statistics(lp, result, options, clocks)
        result, lp.resolveOK = self._solve(lp, options), True
        status = getattr(pulp, f"LpStatus{_STATUS_NAMES[result.status]}", pulp.LpStatusNotSolved)
        is_only_feasible = has_feasible_answer(result) and not result.status.is_verdict
        lp.assignStatus(status, pulp.LpSolutionIntegerFeasible if is_only_feasible else None)
        return status

    def _statistics(self, lp: pulp.LpProblem, result: Result, options: dict[str, Any], clocks: Any) -> Any:
        name = "NodeLimit" if reached_node_limit(result, options) else _STATUS_NAMES[result.status]
        status, bound = pulp.LpSolveStatus[name], finite_or_none(result.bound)
        statistics = self.buildStats(lp, status, has_feasible_answer(result), start=clocks, best_bound=bound)
        if result.nodes is not None:
            statistics.logs = {"nodes": result.nodes}  # where PuLP keeps what it reads in other solvers' logs
        return statistics

    def _solve(self, lp: pulp.LpProblem, options: dict[str, Any]) -> Result:
        if (lp.has_sos() if _IS_PULP_4 else lp.sos1 or lp.sos2) and not asks_for_relaxation(options):
            raise pulp.PulpSolverError("lpcli cannot keep special ordered sets. Pass mip=False to solve without them")
        mirror = _MIRRORS[lp] = _MIRRORS.get(lp) or Mirror()
        variables = {_key(variable): variable for variable in lp.variables()}
        constraints = _constraints(lp)
        _restate(mirror, lp, variables, constraints)
        solver = mirror.solver()
        keywords = _with_start(options, [variables[key] for key in mirror.columns.positions])
        with log_streams(sys.stdout if self.msg else None, options.get("logPath") or None) as logs:
            result = lp.solverModel = _BRIDGE.solve(solver, keywords, logs)
        _assign(result, mirror, variables, constraints)
        return result


def named_model(lp: pulp.LpProblem) -> Model:
    """The problem under the names of its variables and constraints."""
    if lp.has_sos() if _IS_PULP_4 else lp.sos1 or lp.sos2:
        raise pulp.PulpSolverError("lpcli cannot keep special ordered sets")
    mirror, variables, constraints = Mirror(), {_key(each): each for each in lp.variables()}, _constraints(lp)
    _restate(mirror, lp, variables, constraints)
    taken = {constraint.name for constraint in constraints.values()}
    unnamed = (name for number in count(1) if (name := f"_C{number}") not in taken)  # as PuLP prints them
    row_names = {key: constraint.name or next(unnamed) for key, constraint in constraints.items()}
    return mirror.named_model(lp.name, lambda key: variables[key].name, row_names.__getitem__)


def _with_start(options: dict[str, Any], columns: list[pulp.LpVariable]) -> dict[str, Any]:
    """The keywords of the solve. With `warmStart`, a search starts from the variables' present values."""
    keywords = {name: value for name, value in options.items() if name not in _NOT_FOR_THE_SOLVE}
    if options.get("warmStart"):
        keywords.setdefault("start", start_of(variable.varValue for variable in columns))
    return with_start_by_position(keywords, (variable.name for variable in columns))


def _keywords(options: Iterable[str] | Mapping[str, Any] | None) -> dict[str, Any]:
    """Parse options such as "tol=1e-9", "presolve off", "--exact" and "set correctors=0"."""
    if isinstance(options, Mapping):
        return dict(options)
    keywords: dict[str, Any] = {}
    for option in [options] if isinstance(options, str) else options or ():
        name, text = _split(option)
        if name == "set":
            keywords.setdefault(name, {}).update([_split(text)])
        else:
            keywords[name.replace("-", "_")] = value_of(text or "on")
    return keywords


def _split(option: object) -> tuple[str, str]:
    if not (isinstance(option, str) and (parts := re.fullmatch(r"[\s-]*([\w-]+)[\s=]*(.*?)\s*", option))):
        raise OptionError(f"an entry of options must be a text such as 'method=pc', not {option!r}")
    return parts[1], parts[2]


def _key(variable: pulp.LpVariable) -> Hashable:
    """`==` on variables builds a constraint, so they cannot be keys. PuLP 4 makes a new object at each access."""
    return int(variable.id) if _IS_PULP_4 else id(variable)


def _constraints(lp: pulp.LpProblem) -> dict[Hashable, pulp.LpConstraint]:
    """PuLP 3 lets a problem hold one constraint twice. The repeats make no row of their own."""
    return {constraint.id if _IS_PULP_4 else id(constraint): constraint for constraint in lp.constraints()}


def _terms(expression: Any) -> Terms:
    return {_key(variable): coefficient for variable, coefficient in expression.items()}


def _restate(mirror: Mirror, lp: pulp.LpProblem, variables: dict[Any, Any], constraints: dict[Any, Any]) -> None:
    """All of the problem, as PuLP has no public record of what has changed."""
    mirror.columns.keep_only(variables)
    mirror.rows.keep_only(constraints)
    for key, variable in variables.items():
        mirror.set_column(key, variable.lowBound, variable.upBound, variable.cat == pulp.LpInteger)
    for key, constraint in constraints.items():
        mirror.set_row(key, _terms(constraint), constraint.getLb(), constraint.getUb())
    objective = lp.objective
    costs, constant = ({}, 0.0) if objective is None else (_terms(objective), objective.constant)
    mirror.set_objective(costs, constant, "max" if lp.sense == pulp.LpMaximize else "min")


def _assign(result: Result, mirror: Mirror, variables: dict[Any, Any], constraints: dict[Any, Any]) -> None:
    """Store the answer, or clear an earlier one. A slack is right-hand side − activity, as in `assignConsSlack`."""

    def listed(vector: Reals | None, size: int) -> list[Any]:
        if vector is None or not has_feasible_answer(result):
            return [None] * size
        return list((vector + 0.0).tolist())  # + 0.0 clears the sign of −0

    x, reduced_costs = (listed(vector, len(variables)) for vector in (result.x, result.reduced_costs))
    for key, j in mirror.columns.positions.items():
        variables[key].varValue = x[j]
        _store(variables[key], "dj", reduced_costs[j])
    activities, duals = (listed(vector, len(constraints)) for vector in (result.activities, result.duals))
    for key, i in mirror.rows.positions.items():
        constraint = constraints[key]
        _store(constraint, "pi", duals[i])
        _store(constraint, "slack", None if activities[i] is None else -float(constraint.constant) - activities[i])


def _store(item: Any, name: str, value: float | None) -> None:
    """PuLP 4 ignores None, so there NaN takes the place of an old value."""
    setattr(item, name, value)
    if value is None and getattr(item, name) is not None:
        setattr(item, name, math.nan)


if _IS_PULP_4:
    pulp.apis.addSolver(LPCLI)
else:
    pulp.apis._all_solvers.append(LPCLI)  # PuLP 3 has no public way
