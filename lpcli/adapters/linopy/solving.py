"""A linopy model, solved through its matrices."""

import logging
import math
import os
import sys
from collections.abc import Mapping
from typing import Any

import linopy
import numpy as np
from linopy import constants

from lpcli.adapters.bridge import Bridge, given, has_feasible_answer, log_streams
from lpcli.adapters.linopy.conflicts import Conflict, conflict_in
from lpcli.adapters.linopy.start import start_by_label
from lpcli.adapters.linopy.translation import require_linear_program, translate
from lpcli.core.errors import ModelError
from lpcli.core.result import Result
from lpcli.core.status import Status
from lpcli.numeric.arrays import Reals
from lpcli.system.deadline import Deadline

logger = logging.getLogger("lpcli")

_BRIDGE = Bridge(ModelError, "relax=True")
# The keywords of `linopy.Model.solve` that choose a solver, or say how the model travels to it.
_WITHOUT_EFFECT = (
    *("solver_name", "io_api", "explicit_coordinate_names", "set_names", "problem_fn", "solution_fn", "keep_files"),
    *("slice_size", "progress"),
)
_CONDITIONS = {Status.NUMERICAL_FAILURE: "internal_solver_error", Status.INTERRUPTED: "user_interrupt"}
_ONLY_INTEGRALITY = "The model is infeasible, but its relaxation is not: only integrality is at fault."


class Termination(tuple[str, str]):
    """linopy's pair (status, condition), with lpcli's `result` and, if the relaxation is infeasible, its `conflict`."""

    result: Result
    conflict: Conflict | None = None


def solve(
    model: linopy.Model,
    *,
    log_to_console: bool = True,
    log_fn: str | os.PathLike[str] | None = None,
    warmstart_fn: str | os.PathLike[str] | None = None,
    basis_fn: str | os.PathLike[str] | None = None,
    compute_infeasibilities: bool = True,
    sanitize_zeros: bool = True,
    sanitize_infinities: bool = True,
    **options: Any,
) -> Termination:
    """In place of `model.solve()`: store the values, the duals and the objective in the model.

    `options` are the keywords of `lpcli.solve`. With `compute_infeasibilities`, the constraints that make a model
    infeasible are logged as a warning, and returned as `conflict`.
    """
    require_linear_program(model)
    options = {name: value for name, value in options.items() if name not in _WITHOUT_EFFECT}
    if sanitize_zeros:
        model.constraints.sanitize_zeros()
    if sanitize_infinities:
        model.constraints.sanitize_infinities()
    matrices, files = model.matrices, given(read_basis=warmstart_fn, write_basis=basis_fn)
    if isinstance(options.get("start"), Mapping):
        options["start"] = start_by_label(model, options["start"], matrices.vlabels)
    with log_streams(sys.stdout if log_to_console else None, log_fn) as logs:
        result = _BRIDGE.solve(translate(model, matrices), files | options, logs)
    termination = Termination(_assign(model, matrices, result))
    termination.result = result
    if compute_infeasibilities and result.status == Status.INFEASIBLE:
        termination.conflict = _conflict(model, matrices, result, options)
        logger.warning("%s", termination.conflict or _ONLY_INTEGRALITY)
    return termination


def _conflict(model: linopy.Model, matrices: Any, result: Result, options: dict[str, Any]) -> Conflict | None:
    if result.nodes is not None and result.certificate is None:
        return None
    limit = options.get("time_limit")
    deadline = Deadline(None if limit is None else limit - result.seconds)
    return conflict_in(model, matrices, result, deadline, options.get("threads"))


def _assign(model: linopy.Model, matrices: Any, result: Result) -> tuple[str, str]:
    """linopy's status at a limit is "ok". If the point is not feasible then, every value is NaN."""
    is_known = has_feasible_answer(result)
    condition = _CONDITIONS.get(result.status, str(result.status))
    solution = constants.Solution(
        _by_label(result.x if is_known else None, matrices.vlabels, model.variables),
        _by_label(result.duals if is_known else None, matrices.clabels, model.constraints),
        result.objective if is_known else math.nan,
    )
    status = constants.Status.from_termination_condition(condition)
    status.legacy_status = result.message or str(result.status)
    model.reset_solution()
    model.solver = None  # an earlier solver's state would describe another solve
    report = constants.SolverReport(runtime=result.seconds, mip_gap=result.gap, dual_bound=result.bound)
    pair: tuple[str, str] = model.assign_result(constants.Result(status, solution, result, "lpcli", report))
    return pair


def _by_label(values: Reals | None, labels: Any, groups: Any) -> Reals:
    """A masked variable or constraint has a label but no value."""
    spread = np.full(max((group.range[1] for _, group in groups.items()), default=0), np.nan)
    if values is not None:
        spread[labels] = values + 0.0  # clears the sign of −0
    return spread
