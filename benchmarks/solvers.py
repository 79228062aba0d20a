"""The contestants that solve in this process, from a model already in memory. Only the solve is timed."""

import time
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

import highspy
from highspy._core import _Highs  # `highspy.Highs` prints a banner before it can be silenced

from lpcli import read, solve  # loaded now, and not while the clock runs
from lpcli.core.errors import TooLargeError


@dataclass(frozen=True)
class Run:
    status: str
    objective: float | None
    iterations: int
    seconds: float


@dataclass(frozen=True)
class Limits:
    seconds: float
    threads: int


class Solver(Protocol):
    @property
    def name(self) -> str: ...

    def run(self, path: Path, limits: Limits) -> Run: ...


@dataclass(frozen=True)
class Lpcli:
    method: str
    linsolve: str = "auto"
    settings: tuple[str, ...] = ()  # each as NAME=VALUE

    @property
    def name(self) -> str:
        method = self.method if self.linsolve == "auto" else f"{self.method}:{self.linsolve}"
        return ",".join((f"lpcli {method}", *self.settings))

    def run(self, path: Path, limits: Limits) -> Run:
        model, settings = read(path), dict(setting.partition("=")[::2] for setting in self.settings)
        started = time.perf_counter()
        try:
            result = solve(
                model,
                method=self.method,
                linsolve=self.linsolve,
                set=settings,
                time_limit=limits.seconds,
                threads=limits.threads,
            )
        except TooLargeError:
            return Run("refused", None, 0, time.perf_counter() - started)
        return Run(result.status, result.objective, result.iterations, time.perf_counter() - started)


@dataclass(frozen=True)
class Highs:
    """HiGHS with one of its solvers. Interior ones run without crossover, as lpcli's named methods do."""

    solver: str

    @property
    def name(self) -> str:
        return f"HiGHS {self.solver}"

    def run(self, path: Path, limits: Limits) -> Run:
        highs = loaded_highs(
            path,
            solver=self.solver,
            run_crossover="on" if self.solver == "choose" else "off",
            solve_relaxation=True,
            time_limit=limits.seconds,
            threads=limits.threads,
        )
        started = time.perf_counter()
        highs.run()
        seconds = time.perf_counter() - started
        info = highs.getInfo()
        iterations = max(info.simplex_iteration_count, 0) + max(info.ipm_iteration_count, 0)
        status = highs.modelStatusToString(highs.getModelStatus()).lower()
        return Run(status, info.objective_function_value, iterations, seconds)


def loaded_highs(path: Path, **settings: bool | int | float | str) -> _Highs:
    """A silent HiGHS that has read the model."""
    highs = _Highs()
    for option, value in {"output_flag": False, **settings}.items():
        if highs.setOptionValue(option, value) != highspy.HighsStatus.kOk:
            raise ValueError(f"HiGHS refuses {option}={value}")
    if highs.readModel(str(path)) == highspy.HighsStatus.kError:
        raise ValueError(f"HiGHS cannot read {path}")
    return highs
