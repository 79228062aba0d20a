"""`problem.solve(solver=LPCLI())` for CVXPY."""

import sys
from functools import partial
from typing import Any

import numpy as np
from cvxpy import Variable, settings
from cvxpy.error import SolverError
from cvxpy.reductions.solution import Solution, failure_solution
from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver
from cvxpy.reductions.solvers.utilities import extract_dual_value, get_dual_values

from lpcli.adapters.bridge import Bridge
from lpcli.adapters.search import needs_search, start_of
from lpcli.api.solver import Solver
from lpcli.core.model import Model
from lpcli.core.result import Result
from lpcli.core.status import Status
from lpcli.core.version import VERSION
from lpcli.numeric.arrays import Reals

__all__ = ["LPCLI"]

_BRIDGE = Bridge(SolverError, "relax=True")
_STATUSES = {
    Status.OPTIMAL: settings.OPTIMAL,
    Status.INFEASIBLE: settings.INFEASIBLE,
    Status.UNBOUNDED: settings.UNBOUNDED,
    Status.TIME_LIMIT: settings.USER_LIMIT,
    Status.ITERATION_LIMIT: settings.USER_LIMIT,
    Status.INTERRUPTED: settings.USER_LIMIT,
    Status.NUMERICAL_FAILURE: settings.SOLVER_ERROR,
}


class LPCLI(ConicSolver):
    """Takes the keywords of `lpcli.solve`. So does `problem.solve`, but for `method`, which CVXPY keeps for itself.

    With `warm_start`, a problem whose parameters have changed goes on from its last basis, and an integer search starts
    from the variables' present values. After a solve, `problem.solver_stats.extra_stats` is the `lpcli.Result`.
    """

    BOUNDED_VARIABLES = True
    MIP_CAPABLE = True

    def __init__(self, **options: Any) -> None:
        super().__init__()
        self.options = options

    def __eq__(self, other: object) -> bool:
        """CVXPY keeps its compiled problem, and with it the last basis, for as long as the solver compares equal."""
        return type(other) is type(self) and vars(other) == vars(self)

    def __hash__(self) -> int:
        return hash(self.name())

    def name(self) -> str:
        return "LPCLI"

    def import_solver(self) -> None:
        """This module has imported it."""

    def cite(self, data: dict[str, Any]) -> str:
        return f"@misc{{lpcli, title = {{lpcli}}, note = {{Version {VERSION}}}}}"

    def apply(self, problem: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """CVXPY keeps the objective's constant from the solver, but a gap is a share of the whole objective."""
        data, inverse_data = super().apply(problem)
        data[settings.OFFSET] = inverse_data[settings.OFFSET]
        return data, inverse_data

    def solve_via_data(
        self,
        data: dict[str, Any],
        warm_start: bool,
        verbose: bool,
        solver_opts: dict[str, Any],
        solver_cache: dict[str, Any] | None = None,
    ) -> Result:
        options = self.options | solver_opts
        options.pop("use_quad_obj", None)  # CVXPY's own, which it leaves among the solver's
        cache = {} if solver_cache is None else solver_cache
        if not (warm_start and self.name() in cache):
            cache[self.name()] = Solver()
        solver = cache[self.name()]
        solver.model = _translate(data)
        if needs_search(solver.model, options):
            solver.constant = float(data[settings.OFFSET])
            options.setdefault("start", _present_values(data[settings.PARAM_PROB]) if warm_start else None)
        result = _BRIDGE.solve(solver, options, [sys.stdout] if verbose else [])
        if result.nodes is None and _STATUSES[result.status] in settings.SOLUTION_PRESENT:
            for variable in data[settings.PARAM_PROB].variables:
                if variable.attributes["boolean"] or variable.attributes["integer"]:
                    _suspend_rounding(variable)
        return result

    def invert(self, result: Result, inverse_data: Any) -> Solution:
        status = _STATUSES[result.status]
        statistics = {
            settings.SOLVE_TIME: result.seconds,
            settings.NUM_ITERS: result.iterations,
            settings.EXTRA_STATS: result,
        }
        if status not in settings.SOLUTION_PRESENT:
            farkas = result.certificate.farkas if result.certificate else None
            return failure_solution(status, statistics, self._dual_values(farkas, inverse_data))
        # CVXPY expects a point at every limit, even one that came before the first iteration.
        x = np.full(result.model.columns, np.nan) if result.x is None else result.x
        objective = result.model.c @ x + inverse_data[settings.OFFSET]
        duals = self._dual_values(result.duals, inverse_data)
        return Solution(status, objective, {inverse_data[self.VAR_ID]: x}, duals, statistics)

    def _dual_values(self, y: Reals | None, inverse_data: Any) -> dict[int, Any]:
        """CVXPY's Lagrangian is cᵀx + λᵀ(Ax − b), so λ = −y."""
        if y is None:
            return {}
        constraints = inverse_data[self.EQ_CONSTR] + inverse_data[self.NEQ_CONSTR]
        return dict(get_dual_values(0.0 - y, extract_dual_value, constraints))


def _translate(data: dict[str, Any]) -> Model:
    """Minimise cᵀx with Ax ≤ b, the first rows being equations."""
    c, b, stacked = data[settings.C], data[settings.B], data[settings.PARAM_PROB].x
    row_lower = np.where(np.arange(len(b)) < data[ConicSolver.DIMS].zero, b, -np.inf)
    lower = -np.inf if data[settings.LOWER_BOUNDS] is None else data[settings.LOWER_BOUNDS]
    upper = np.inf if data[settings.UPPER_BOUNDS] is None else data[settings.UPPER_BOUNDS]
    boolean, integer = (np.isin(np.arange(len(c)), marked) for marked in (stacked.boolean_idx, stacked.integer_idx))
    lower, upper = np.where(boolean, np.maximum(lower, 0), lower), np.where(boolean, np.minimum(upper, 1), upper)
    return Model(c, data[settings.A], row_lower, b, lower, upper, integer=boolean | integer)


def _present_values(problem: Any) -> list[float] | None:
    values = np.full(problem.x.size, np.nan)
    for variable in problem.variables:
        if variable.value is not None:
            first = problem.var_id_to_col[variable.id]
            values[first : first + variable.size] = np.ravel(variable.value, order="F")
    return start_of(values.tolist())


def _suspend_rounding(variable: Variable) -> None:
    """Let an integer variable take the relaxation's value as it is.

    On the way back from a solver, CVXPY projects each value onto its variable's attributes. That would round the
    answer to a point that need not even be feasible. A solver has no way to turn it off, so the variable's own
    `project` is shadowed until its value is saved.
    """
    vars(variable).update(project=_unprojected, save_value=partial(_save_and_resume_rounding, variable))


def _unprojected(value: Reals, **_: Any) -> Reals:
    return value


def _save_and_resume_rounding(variable: Variable, value: Reals | None) -> None:
    del vars(variable)["project"], vars(variable)["save_value"]
    variable.save_value(value)
