"""lpcli as one of linopy's solvers. It takes the model through its matrices, with no file."""

import math
import os
import sys
from collections.abc import Mapping
from contextlib import suppress
from typing import Any
from weakref import WeakKeyDictionary

import linopy
import numpy as np
from linopy import constants, solvers
from linopy.io import get_printers_scalar

from lpcli.adapters.bridge import Bridge, given, has_feasible_answer, log_streams
from lpcli.adapters.linopy.conflicts import Conflict, conflict_in
from lpcli.adapters.linopy.start import start_by_label
from lpcli.adapters.linopy.translation import require_linear_program, translate
from lpcli.adapters.spelling import from_highs
from lpcli.api.solver import Solver
from lpcli.core.basis import Basis
from lpcli.core.errors import ModelError, ReadError
from lpcli.core.model import Model
from lpcli.core.result import Result
from lpcli.core.status import Status
from lpcli.formats.basis import read_basis
from lpcli.numeric.arrays import Reals
from lpcli.system.deadline import Deadline

NAME = "lpcli"

_BRIDGE = Bridge(ModelError, "relax=True")
_CONDITIONS = {Status.NUMERICAL_FAILURE: "internal_solver_error", Status.INTERRUPTED: "user_interrupt"}
_FEATURES = ("INTEGER_VARIABLES", "DIRECT_API", "SOLUTION_FILE_NOT_NEEDED", "IIS_COMPUTATION", "MIP_DUAL_BOUND_REPORT")
# linopy makes a new backend for each solve, so the basis and its factors are kept here, while their model lives.
_KEPT: WeakKeyDictionary[linopy.Model, Solver] = WeakKeyDictionary()


class LpcliBackend(solvers.Solver):
    """After a solve it is the model's `solver`, and has lpcli's `result`.

    It has no `solver_model`, with which PyPSA would refuse to copy the network.
    """

    display_name = NAME
    features = frozenset(solvers.SolverFeature[name] for name in _FEATURES)
    accepted_io_apis = frozenset(solvers.IO_APIS)
    result: Result | None = None

    @classmethod
    def is_available(cls) -> bool:
        return True

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in super().__getstate__().items() if name != "result"}

    def conflict(self, time_limit: float | None = None) -> Conflict | None:
        """What makes the model infeasible, if the last solve has found that of its relaxation."""
        result = self.result
        if (
            result is None
            or result.status != Status.INFEASIBLE
            or (result.nodes is not None and not result.certificate)
        ):
            return None
        threads = self.options.get("threads") or None
        return conflict_in(self.model, self._vlabels, self._clabels, result, Deadline(time_limit), threads)

    def no_values(self) -> constants.Solution:
        return self._solution(None, None, math.nan)

    def _build(self, problem_fn: Any = None, **_: Any) -> None:
        self._build_direct()
        self._problem_fn = problem_fn  # which linopy has created, and will remove

    def _build_direct(self, **_: Any) -> None:
        require_linear_program(self.model)
        self.io_api = "direct"

    def _run_direct(
        self, log_fn: Any = None, warmstart_fn: Any = None, basis_fn: Any = None, **files: Any
    ) -> constants.Result:
        if files.get("solution_fn") and self._problem_fn:  # the files are to be kept
            self.model.to_file(self._problem_fn)
        matrices, options = self.model.matrices, from_highs(self.options)
        self._vlabels, self._clabels = matrices.vlabels, matrices.clabels
        self._cache_model_sizes(self.model)
        solver = _KEPT[self.model] = _KEPT.get(self.model) or Solver()
        solver.model = translate(self.model, matrices)
        if isinstance(options.get("start"), Mapping):
            options["start"] = start_by_label(self.model, options["start"], self._vlabels)
        basis = None if warmstart_fn is None else self._basis_in(warmstart_fn, solver.model)
        is_shown = all([options.pop(name, True) for name in ("log_to_console", "output_flag")])  # noqa: C419 (each goes)
        log_file = options.pop("log_file", None)
        with log_streams(sys.stdout if is_shown else None, log_fn or log_file or None) as logs:
            self.result = _BRIDGE.solve(solver, given(basis=basis, write_basis=basis_fn) | options, logs)
        return self._reported(self.result)

    def _basis_in(self, path: str | os.PathLike[str], model: Model) -> Basis:
        """lpcli writes its own names into a basis file, and another solver those that linopy has given it."""
        try:
            return read_basis(path, model)
        except ReadError:
            for with_coordinates in (False, True):
                of_columns, of_rows = get_printers_scalar(self.model, explicit_coordinate_names=with_coordinates)
                named = model.replace(
                    column_names=list(of_columns(self._vlabels)), row_names=list(of_rows(self._clabels))
                )
                with suppress(ReadError):
                    return Basis.from_codes(model, read_basis(path, named).codes_for(named))
            raise

    def _reported(self, result: Result) -> constants.Result:
        """A limit is "ok" only with a feasible point. PyPSA takes that status for leave to use the values."""
        status = constants.Status.from_termination_condition(_CONDITIONS.get(result.status, str(result.status)))
        status.legacy_status = result.message or str(result.status)
        if has_feasible_answer(result):
            solution = self._solution(result.x, result.duals, result.objective)
        else:
            solution = self.no_values()
            status.status = constants.SolverStatus.warning if status.is_ok else status.status
        report = constants.SolverReport(runtime=result.seconds, mip_gap=result.gap, dual_bound=result.bound)
        return self._make_result(status, solution, report=report)

    def _solution(self, x: Reals | None, duals: Reals | None, objective: float | None) -> constants.Solution:
        return constants.Solution(
            _by_label(x, self._vlabels, self._n_vars), _by_label(duals, self._clabels, self._n_cons), objective
        )


def _by_label(values: Reals | None, labels: Any, count: int) -> Reals:
    """A masked variable or constraint has a label but no value."""
    spread = np.full(count, np.nan)
    if values is not None:
        spread[labels] = values + 0.0  # clears the sign of −0
    return spread
