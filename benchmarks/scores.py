"""Measuring, and turning the measurements into Markdown."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

from benchmarks.instances import Instance
from benchmarks.solvers import VERDICTS, Limits, Solver
from benchmarks.tables import markdown, milliseconds
from lpcli import Model
from lpcli.batch.times import SHIFT_SECONDS, Times, shifted_geometric_mean

LONG_RUN_SECONDS = 0.5  # noise is small beside such a run, so it is not repeated
LOSSES_SHOWN = 10
ENDINGS = ("Out of time", "Failed", "Refused", "Wrong")


@dataclass(frozen=True)
class Score:
    solved: bool
    iterations: int
    seconds: float  # the time limit, if not solved
    status: str = ""  # of a run that did not solve its model

    @property
    def ending(self) -> str:
        """Why the model is not solved, as one of `ENDINGS`; or nothing. Each solver has its own words for a limit."""
        if self.solved:
            return ""
        if "time" in self.status:
            return "Out of time"
        if self.status in VERDICTS:
            return "Wrong"
        return "Refused" if self.status == "refused" else "Failed"


Scores = dict[str, list[Score]]  # by solver, in the order of the instances


def measure(solver: Solver, instance: Instance, model: Model, limits: Limits, repeats: int) -> Score:
    """The fastest of some runs, none of which may fail or be wrong. An answer after the time limit does not count."""
    best = Score(False, 0, limits.seconds, "time_limit")
    for _ in range(repeats):
        run = solver.run(model, limits)
        if not instance.agrees(run.status, run.objective):
            miss = Score(False, run.iterations, limits.seconds, str(run.status))
            return best if best.solved and miss.ending == "Out of time" else miss
        if run.seconds < best.seconds:
            best = Score(True, run.iterations, run.seconds)
        if run.seconds > LONG_RUN_SECONDS:
            break
    return best


def summary_table(scores: Scores) -> str:
    means = {name: shifted_geometric_mean(score.seconds for score in column) for name, column in scores.items()}
    rows = []
    for name, column in scores.items():
        solved = [score.iterations for score in column if score.solved]
        iterations = f"{fmean(solved):.1f}" if solved else "-"
        ratio = means[name] / min(means.values())
        endings = Counter(score.ending for score in column)
        counts = f"{len(solved)} of {len(column)}", *(str(endings[ending]) for ending in ENDINGS)
        rows.append((name, *counts, iterations, milliseconds(means[name]), f"{ratio:.2f}"))
    return markdown(("Solver", "Solved", *ENDINGS, "Mean iterations", "Time (ms)", "Time / best"), rows)


def model_table(instances: Sequence[Instance], scores: Scores) -> str:
    rows = [(instance.name, *map(_cell, row)) for instance, *row in zip(instances, *scores.values(), strict=True)]
    return markdown(("Model: ms (iterations)", *scores), rows)


def _cell(score: Score) -> str:
    return f"{milliseconds(score.seconds)} ({score.iterations})" if score.solved else "not solved"


def loss_table(instances: Sequence[Instance], scores: Scores, ours: str) -> str:
    """The models on which one of lpcli's methods is furthest behind the fastest rival, by the shifted times' ratio."""
    rivals = [name for name in scores if not name.startswith("lpcli ")]
    if ours not in scores or not rivals:
        raise ValueError(f"losses need the times of {ours} and of a rival")
    losses = []
    for position, instance in enumerate(instances):
        row = {name: column[position] for name, column in scores.items()}
        seconds, best = min(((row[name].seconds, name) for name in rivals if row[name].solved), default=(math.inf, ""))
        factor = (row[ours].seconds + SHIFT_SECONDS) / (seconds + SHIFT_SECONDS)
        if factor > 1:
            losses.append((factor, (instance.name, _cell(row[ours]), best, _cell(row[best]), f"{factor:.2f}")))
    worst = sorted(losses, reverse=True)[:LOSSES_SHOWN]
    header = (f"Slower on {len(losses)} of {len(instances)}", ours, "Best rival", "ms (iterations)", "Shifted ratio")
    return markdown(header, [cells for _, cells in worst])


def profile_times(instances: Sequence[Instance], scores: Scores) -> Times:
    models = [instance.name for instance in instances]
    return {
        name: {model: score.seconds if score.solved else math.inf for model, score in zip(models, column, strict=True)}
        for name, column in scores.items()
    }
