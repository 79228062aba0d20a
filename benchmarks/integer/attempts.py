"""One timed and checked solve of an integer program by lpcli."""

import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from statistics import geometric_mean

import lpcli
from benchmarks.instances import Instance
from benchmarks.integer.answers import GAP, fault
from benchmarks.scores import Score
from benchmarks.solvers import Limits

SHIFT_SECONDS = 0.1


@dataclass(frozen=True)
class Attempt:
    instance: Instance
    score: Score
    nodes: int
    fault: str = ""  # of a wrong answer

    @property
    def ending(self) -> str:
        """Why the program is not solved; or nothing."""
        return "Wrong" if self.fault else self.score.ending


def solve(
    model: lpcli.Model, limits: Limits, settings: Mapping[str, int], start: lpcli.Result | None = None
) -> lpcli.Result:
    return lpcli.solve(
        model, integer=True, gap=GAP, threads=limits.threads, time_limit=limits.seconds, set=dict(settings), start=start
    )


def attempt(instance: Instance, limits: Limits, switched_off: Iterable[str] = ()) -> Attempt:
    """A wrong answer, or one after the time limit, counts as the limit."""
    _load_the_search()
    model = lpcli.read(instance.path)
    started = time.perf_counter()
    result = solve(model, limits, dict.fromkeys(switched_off, 0))
    seconds = time.perf_counter() - started
    wrong = fault(instance, model, result)
    if result.status.is_verdict and not wrong and seconds < limits.seconds:
        return Attempt(instance, Score(True, result.iterations, seconds), result.nodes or 0)
    status = "time_limit" if seconds >= limits.seconds else str(result.status)
    return Attempt(instance, Score(False, result.iterations, limits.seconds, status), result.nodes or 0, wrong)


@cache
def _load_the_search() -> None:
    """So that no timed solve imports modules. The relaxation of this knapsack is not whole."""
    knapsack = lpcli.Model([-5, -6, -8], [[3, 4, 5]], row_upper=11, integer=True)
    lpcli.solve(knapsack, integer=True, threads=1)


def shifted_mean(values: Iterable[float], shift: float = SHIFT_SECONDS) -> float:
    return geometric_mean([value + shift for value in values]) - shift


def factor(score: Score, other: Score) -> float:
    """The ratio of the shifted times."""
    return (score.seconds + SHIFT_SECONDS) / (other.seconds + SHIFT_SECONDS)
