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
AGREEMENT = 1e-5  # relative; a hundred times the tolerance of HiGHS, whose objective is the reference
HEADER = ("Loop", "Rounds", "lpcli (ms)", "HiGHS (ms)", "Ratio", "Answers that differ")
PHRASE = "Nine loops that change a model and solve it again; one thread, against HiGHS"


class Replay(NamedTuple):
    seconds: float
    answers: list[Answer]


class Timing(NamedTuple):
    """Of one loop. The times are seconds for each round."""

    name: str
    rounds: int
    ours: float
    theirs: float
    differing: int


def time_loops(loops: Sequence[Loop], most_rounds: int | None) -> list[Timing]:
    return [time_loop(loop, most_rounds) for loop in announced(loops, lambda loop: loop.name)]


def time_loop(loop: Loop, most_rounds: int | None) -> Timing:
    script, ours, theirs = record(loop, most_rounds), [], []
    for _ in range(REPEATS):
        ours.append(replay(lpcli.Solver(loop.model, threads=1), script))
        theirs.append(replay(HighsSolver(loop.model), script))
    our_pace, their_pace = (min(run.seconds for run in runs) / len(script) for runs in (ours, theirs))
    differing = sum(not agree(*pair) for pair in zip(ours[0].answers, theirs[0].answers, strict=True))
    return Timing(loop.name, len(script), our_pace, their_pace, differing)


def record(loop: Loop, most_rounds: int | None) -> list[Round]:
    solver, script = HighsSolver(loop.model), []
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


def agree(ours: Answer, theirs: Answer) -> bool:
    if ours.objective is None or theirs.objective is None:
        return ours.status == theirs.status
    is_close = abs(ours.objective - theirs.objective) <= AGREEMENT * max(1, abs(theirs.objective))
    return ours.status == theirs.status and is_close


def report(timings: Sequence[Timing]) -> Report:
    rows = [
        (name, str(rounds), f"{1000 * ours:.3g}", f"{1000 * theirs:.3g}", ratio(ours, theirs), str(differing))
        for name, rounds, ours, theirs, differing in timings
    ]
    mean = geometric_mean(timing.ours / timing.theirs for timing in timings)
    notes = (
        "There is no time limit, so no rival is counted at one.",
        "Reference objectives: all from HiGHS, in this run. lpcli's own: none.",
    )
    wrong = sum(timing.differing for timing in timings)
    return Report(Headline.measured(PHRASE, mean, wrong), [markdown(HEADER, rows), *notes])
