"""HiGHS, in this process."""

import time
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple, TypeAlias

import highspy
import numpy as np
from highspy._core import _Highs  # `highspy.Highs` prints a banner before it can be silenced

from benchmarks.solvers import Limits, Run
from lpcli import Model
from lpcli.numeric.arrays import Reals

Setting: TypeAlias = bool | int | float | str


class Answer(NamedTuple):
    """What a caller reads after a solve, under the names that `lpcli.Result` gives it."""

    status: str
    objective: float | None = None
    x: Reals | None = None
    duals: Reals | None = None


@dataclass(frozen=True)
class Highs:
    """HiGHS with one of its solvers. Only with `integer` does it keep integer columns whole."""

    solver: str
    crossover: bool = True
    settings: Mapping[str, Setting] = field(default_factory=dict)
    integer: bool = False

    @property
    def name(self) -> str:
        return "HiGHS" if self.integer else f"HiGHS {self.solver}"

    def run(self, model: Model, limits: Limits) -> Run:
        settings = {"solver": self.solver, "run_crossover": "on" if self.crossover else "off", **self.settings}
        highs = holding(model, time_limit=limits.seconds, threads=limits.threads, **settings)
        if self.integer:
            columns = np.arange(model.columns, dtype=np.int32)
            highs.changeColsIntegrality(model.columns, columns, model.integer.astype(np.uint8))
        started = time.perf_counter()
        highs.run()
        seconds = time.perf_counter() - started
        info = highs.getInfo()
        iterations = max(info.simplex_iteration_count, 0) + max(info.ipm_iteration_count, 0)
        return Run(_status(highs), info.objective_function_value, iterations, seconds)


def holding(model: Model, **settings: Setting) -> _Highs:
    """A silent HiGHS that holds the model's linear relaxation."""
    lp, A = highspy.HighsLp(), model.A
    lp.num_row_, lp.num_col_ = model.rows, model.columns
    lp.sense_ = highspy.ObjSense.kMaximize if model.sense == "max" else highspy.ObjSense.kMinimize
    lp.col_cost_, lp.offset_ = model.c, model.constant
    lp.row_lower_, lp.row_upper_ = model.row_lower, model.row_upper
    lp.col_lower_, lp.col_upper_ = model.column_lower, model.column_upper
    lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_ = A.indptr, A.indices, A.data
    highs = _silent(settings)
    if highs.passModel(lp) == highspy.HighsStatus.kError:
        raise ValueError("HiGHS refuses the model")
    return highs


def loaded_highs(path: Path, **settings: Setting) -> _Highs:
    """A silent HiGHS that has read the model."""
    highs = _silent(settings)
    if highs.readModel(str(path)) == highspy.HighsStatus.kError:
        raise ValueError(f"HiGHS cannot read {path}")
    return highs


def solved(highs: _Highs) -> Answer:
    """Solve the model that it holds."""
    highs.run()
    if (status := _status(highs)) != "optimal":
        return Answer(status)
    solution = highs.getSolution()
    return Answer(status, highs.getObjectiveValue(), np.array(solution.col_value), np.array(solution.row_dual))


def version() -> str:
    return _Highs().version()


def release_threads() -> None:
    """Let the next solve choose its number of threads. Until then, HiGHS refuses any but that of its first solve."""
    _Highs.resetGlobalScheduler(True)


def _silent(settings: dict[str, Setting]) -> _Highs:
    highs = _Highs()
    for option, value in {"output_flag": False, **settings}.items():
        if highs.setOptionValue(option, value) != highspy.HighsStatus.kOk:
            raise ValueError(f"HiGHS refuses {option}={value}")
    return highs


def _status(highs: _Highs) -> str:
    return highs.modelStatusToString(highs.getModelStatus()).lower()
