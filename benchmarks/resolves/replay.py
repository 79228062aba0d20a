"""Play each loop once on HiGHS, which fixes its changes, and then time both solvers as they replay those.

A round is the changes, the solve, and reading the values and duals. The first solve is not timed.
"""

import time
from collections.abc import Sequence
from itertools import islice
from statistics import geometric_mean
from typing import NamedTuple

import lpcli
from benchmarks.command_line import announced
from benchmarks.headline import Headline, Report
from benchmarks.highs import Answer
from benchmarks.resolves.highs_solver import HighsSolver
from benchmarks.resolves.loops import Loop, Optimum, Round
from benchmarks.tables import markdown, ratio

REPEATS = 3  # the fastest counts
TIME_LIMIT = 5.0  # seconds for each solve; a round takes a tenth of a second at most, unless it stalls
AGREEMENT = 1e-5  # relative; a hundred times the tolerance of HiGHS, whose objective is the reference
HEADER = (
    "Loop",
    "Rounds",
    "lpcli (ms)",
    "HiGHS (ms)",
    "Ratio",
    "Answers that differ",
    "lpcli at the limit",
    "HiGHS at the limit",
)
PHRASE = "Nine loops that change a model and solve it again; one thread, against HiGHS"


class Replay(NamedTuple):
    seconds: float
    answers: list[Answer]

    @property
    def stopped(self) -> int:
        return sum(map(_is_stopped, self.answers))


class Timing(NamedTuple):
    """Of one loop. The times are seconds for each round. The last two count the rounds that reach the limit."""

    name: str
    rounds: int
    ours: float
    theirs: float
    differing: int
    ours_stopped: int
    theirs_stopped: int


def time_loops(loops: Sequence[Loop], most_rounds: int | None) -> list[Timing]:
    return [time_loop(loop, most_rounds) for loop in announced(loops, lambda loop: loop.name)]


def time_loop(loop: Loop, most_rounds: int | None) -> Timing:
    script, ours, theirs = record(loop, most_rounds), [], []
    for _ in range(REPEATS):
        ours.append(replay(lpcli.Solver(loop.model, threads=1, time_limit=TIME_LIMIT), script))
        theirs.append(replay(HighsSolver(loop.model, TIME_LIMIT), script))
    our, their = (min(runs, key=lambda run: run.seconds) for runs in (ours, theirs))
    differing = sum(differ(*pair) for pair in zip(our.answers, their.answers, strict=True))
    paces = our.seconds / len(script), their.seconds / len(script)
    return Timing(loop.name, len(script), *paces, differing, our.stopped, their.stopped)


def record(loop: Loop, most_rounds: int | None) -> list[Round]:
    solver, script = HighsSolver(loop.model, TIME_LIMIT), []
    answer = solver.solve()

    def latest() -> Optimum:
        if answer.x is None or answer.duals is None:
            raise ValueError(f"{loop.name}: the loop needs an optimum, but HiGHS says {answer.status}")
        return Optimum(answer.x, answer.duals)

    for changes in islice(loop.rounds(latest), most_rounds):
        script.append(changes)
        answer = _play(solver, changes)
    return script


def replay(solver: lpcli.Solver | HighsSolver, script: Sequence[Round]) -> Replay:
    solver.solve()
    started = time.perf_counter()
    answers = [_play(solver, changes) for changes in script]
    return Replay(time.perf_counter() - started, answers)


def _play(solver: lpcli.Solver | HighsSolver, changes: Round) -> Answer:
    for change in changes:
        change(solver)
    result = solver.solve()
    return Answer(result.status, result.objective, result.x, result.duals)


def differ(ours: Answer, theirs: Answer) -> bool:
    """A solve that the limit has stopped gives no answer, and so differs from none."""
    if _is_stopped(ours) or _is_stopped(theirs):
        return False
    if ours.status != theirs.status or ours.objective is None or theirs.objective is None:
        return ours.status != theirs.status
    return abs(ours.objective - theirs.objective) > AGREEMENT * max(1, abs(theirs.objective))


def _is_stopped(answer: Answer) -> bool:
    return "time" in answer.status  # each solver has its own words for it


def report(timings: Sequence[Timing]) -> Report:
    rows = [
        (name, str(rounds), f"{1000 * ours:.3g}", f"{1000 * theirs:.3g}", ratio(ours, theirs), *map(str, counts))
        for name, rounds, ours, theirs, *counts in timings
    ]
    mean = geometric_mean(timing.ours / timing.theirs for timing in timings)
    ours_stopped = sum(timing.ours_stopped for timing in timings)
    theirs_stopped = sum(timing.theirs_stopped for timing in timings)
    notes = (
        f"Rounds counted at the limit of {TIME_LIMIT:g} s: {ours_stopped} of lpcli's, and {theirs_stopped} of HiGHS's.",
        "Reference objectives: all from HiGHS, in this run. lpcli's own: none.",
    )
    wrong = sum(timing.differing for timing in timings)
    models = f"{PHRASE}. lpcli leaves {ours_stopped} rounds unfinished" if ours_stopped else PHRASE
    return Report(Headline.measured(models, mean, wrong), [markdown(HEADER, rows), *notes])
