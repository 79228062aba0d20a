"""What a solver is to the benchmarks, and lpcli as one. Each gets a model in memory, and only the solve is timed."""

import time
from copy import deepcopy
from dataclasses import dataclass
from typing import Protocol

from lpcli import Model, solve  # loaded now, and not while the clock runs
from lpcli.core.errors import TooLargeError
from lpcli.core.options import DEFAULT_TOLERANCE

VERDICTS = ("optimal", "infeasible", "unbounded")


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

    def run(self, model: Model, limits: Limits) -> Run: ...


@dataclass(frozen=True)
class Lpcli:
    method: str
    linsolve: str = "auto"
    settings: tuple[str, ...] = ()  # each as NAME=VALUE
    tol: float = DEFAULT_TOLERANCE

    @property
    def name(self) -> str:
        method = self.method if self.linsolve == "auto" else f"{self.method}:{self.linsolve}"
        return ",".join((f"lpcli {method}", *self.settings))

    def run(self, model: Model, limits: Limits) -> Run:
        model = deepcopy(model)  # so that no run finds what an earlier one has cached on it
        settings = dict(setting.partition("=")[::2] for setting in self.settings)
        started = time.perf_counter()
        try:
            result = solve(
                model,
                method=self.method,
                linsolve=self.linsolve,
                set=settings,
                tol=self.tol,
                time_limit=limits.seconds,
                threads=limits.threads,
            )
        except TooLargeError:
            return Run("refused", None, 0, time.perf_counter() - started)
        return Run(result.status, result.objective, result.iterations, time.perf_counter() - started)
