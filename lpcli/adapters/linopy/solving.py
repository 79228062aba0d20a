"""A solve of a linopy model that also gives lpcli's result, and says why a model is infeasible."""

import logging
import os
from typing import Any

import linopy
from linopy import constants

from lpcli.adapters.linopy.backend import NAME, LpcliBackend
from lpcli.adapters.linopy.conflicts import Conflict
from lpcli.adapters.linopy.registration import register
from lpcli.adapters.linopy.translation import require_linopy_model
from lpcli.core.result import Result
from lpcli.core.status import Status

logger = logging.getLogger("lpcli")

THROUGH_MEMORY = {"solver_name": NAME, "io_api": "direct"}  # in place of whatever the caller says of these
_LIMITS = ("time_limit", "iteration_limit")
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

    `options` are the other keywords of `model.solve`, those of `lpcli.solve`, and HiGHS's common options. With
    `compute_infeasibilities`, the constraints that make a model infeasible are logged, and returned as `conflict`.
    """
    require_linopy_model(model)
    register()
    files = {"log_fn": log_fn, "warmstart_fn": warmstart_fn, "basis_fn": basis_fn}
    sanitising = {"sanitize_zeros": sanitize_zeros, "sanitize_infinities": sanitize_infinities}
    pair = model.solve(log_to_console=log_to_console, **files, **sanitising, **options | THROUGH_MEMORY)
    if pair[1] in _LIMITS and pair[0] != "ok":  # here a limit is always "ok": without a point, the values are NaN
        pair = model.assign_result(constants.Result(constants.Status.process("ok", pair[1]), model.solver.no_values()))
    return terminated(model, pair, compute_infeasibilities)


def terminated(model: linopy.Model, pair: tuple[str, str], compute_infeasibilities: bool) -> Termination:
    """What follows the solve of a model. One that linopy has only mocked, or has sent away, leaves no result."""
    termination, backend = Termination(pair), model.solver
    if not (isinstance(backend, LpcliBackend) and (result := backend.result)):
        return termination
    termination.result = result
    if compute_infeasibilities and result.status == Status.INFEASIBLE and not len(model.variables.sos):
        limit = backend.options.get("time_limit")
        termination.conflict = backend.conflict(None if limit is None else limit - result.seconds)
        logger.warning("%s", termination.conflict or _ONLY_INTEGRALITY)
    return termination
