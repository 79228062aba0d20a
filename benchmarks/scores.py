"""Measuring, and turning the measurements into Markdown."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from statistics import fmean

from benchmarks.instances import Instance
from benchmarks.solvers import Limits, Solver

SHIFT_SECONDS = 0.01  # keeps the models that take a millisecond from deciding the mean
LONG_RUN_SECONDS = 2.0  # noise is small beside such a run, so it is not repeated


@dataclass(frozen=True)
class Score:
    solved: bool
    iterations: int
    seconds: float  # the time limit, if not solved


Scores = dict[str, list[Score]]  # by solver, in the order of the instances


def measure(solver: Solver, instance: Instance, limits: Limits, repeats: int) -> Score:
    """The fastest of some runs, each of which must agree with the reference."""
    fastest = math.inf
    for _ in range(repeats):
        run = solver.run(instance.path, limits)
        if not instance.agrees(run.status, run.objective):
            return Score(False, run.iterations, limits.seconds)
        fastest = min(fastest, run.seconds)
        if fastest > LONG_RUN_SECONDS:
            break
    return Score(True, run.iterations, fastest)


def shifted_geometric_mean(seconds: Iterable[float]) -> float:
    """exp(mean(log(t + shift))) − shift."""
    return math.exp(fmean(math.log(time + SHIFT_SECONDS) for time in seconds)) - SHIFT_SECONDS


def summary_table(scores: Scores) -> str:
    means = {name: shifted_geometric_mean(score.seconds for score in column) for name, column in scores.items()}
    rows = []
    for name, column in scores.items():
        solved = [score.iterations for score in column if score.solved]
        iterations = f"{fmean(solved):.1f}" if solved else "-"
        ratio = means[name] / min(means.values())
        rows.append((name, f"{len(solved)} of {len(column)}", iterations, _milliseconds(means[name]), f"{ratio:.2f}"))
    return _markdown(("Solver", "Solved", "Mean iterations", "Time (ms)", "Time / best"), rows)


def model_table(instances: Sequence[Instance], scores: Scores) -> str:
    rows = [(instance.name, *map(_cell, row)) for instance, *row in zip(instances, *scores.values(), strict=True)]
    return _markdown(("Model: ms (iterations)", *scores), rows)


def _cell(score: Score) -> str:
    return f"{_milliseconds(score.seconds)} ({score.iterations})" if score.solved else "not solved"


def _milliseconds(seconds: float) -> str:
    return f"{1000 * seconds:.1f}"


def _markdown(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    rule = ("---", *["---:"] * (len(header) - 1))
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *rows))
