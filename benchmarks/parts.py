"""What each part of the integer search is worth: solve on one thread with all parts on, and then with each off."""

import argparse
import math
import sys
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from benchmarks.command_line import announced, duration, faults_reported
from benchmarks.instances import Instance, select
from benchmarks.integer.attempts import SHIFT_SECONDS, Attempt, attempt, factor, shifted_mean
from benchmarks.integer.jobs import folder_parser, side_by_side
from benchmarks.solvers import Limits
from benchmarks.tables import markdown, ratio, seconds
from lpcli.pipeline.integer_parameters import INTEGER_PARAMETERS

ALL_ON = "Nothing"
GROUPS = {"presolve": "All presolve", "cuts": "All cuts", "heuristic": "All heuristics"}  # by how a summary begins
SHIFT_NODES = 10
HEADER = ("Switched off", "Solved", "Time ratio", "Nodes ratio", "Loses most", "By a factor of")


class Job(NamedTuple):
    label: str
    switched_off: Sequence[str]
    instance: Instance
    seconds: float

    def __str__(self) -> str:
        return f"{self.instance.name}, switched off: {self.label}"

    def run(self) -> Attempt:
        return attempt(self.instance, Limits(self.seconds, threads=1), self.switched_off)


def variants() -> dict[str, list[str]]:
    """The switches that each row turns off. A parameter that is 0 by default is no part."""
    kinds = {each.name: each.summary.partition(":")[0] for each in INTEGER_PARAMETERS if each.default != 0}
    groups = {label: [name for name in kinds if kinds[name] == kind] for kind, label in GROUPS.items()}
    return groups | {f"`{name}`": [name] for name in kinds}


def attempts(jobs: Sequence[Job], processes: int) -> dict[str, list[Attempt]]:
    """By label."""
    found: dict[str, list[Attempt]] = {}
    for job, outcome in zip(announced(jobs, str), side_by_side(Job.run, jobs, processes), strict=True):
        found.setdefault(job.label, []).append(outcome)
        if outcome.fault:
            print(f"WRONG: {outcome.fault}", file=sys.stderr)
    return found


def table(all_on: Sequence[Attempt], others: dict[str, list[Attempt]]) -> str:
    return markdown(HEADER, [(label, *_cells(all_on, off)) for label, off in {ALL_ON: all_on, **others}.items()])


def _cells(all_on: Sequence[Attempt], part_off: Sequence[Attempt]) -> tuple[str, ...]:
    pairs = list(zip(part_off, all_on, strict=True))
    both = [(off.nodes, on.nodes) for off, on in pairs if off.score.solved and on.score.solved]
    nodes = [shifted_mean(counts, SHIFT_NODES) + SHIFT_NODES for counts in zip(*both, strict=True)]
    worst, loser = max(((factor(off.score, on.score), off) for off, on in pairs), key=lambda pair: pair[0])
    loss = (loser.instance.name, f"{'' if loser.score.solved else 'over '}{worst:.1f}") if worst > 1 else ("-", "-")
    solved = f"{sum(each.score.solved for each in part_off)} of {len(pairs)}"
    return solved, ratio(_mean_time(part_off), _mean_time(all_on)), ratio(*nodes) if both else "-", *loss


def _mean_time(column: Sequence[Attempt]) -> float:
    return shifted_mean(each.score.seconds for each in column)


def conditions(all_on: Sequence[Attempt], limit: float) -> str:
    return (
        f"On one thread, with all parts on, the shifted geometric mean is {seconds(_mean_time(all_on))} s (shift "
        f"{SHIFT_SECONDS:g} s). An unsolved program counts as {limit:g} s. Nodes are compared where both runs solve "
        f"the program, with {SHIFT_NODES} added to each count. "
        f"The programs: {', '.join(each.instance.name for each in all_on)}."
    )


def wrong_answers(by_label: dict[str, list[Attempt]]) -> Iterator[str]:
    for label, column in by_label.items():
        for each in column:
            if each.fault:
                yield f"**WRONG** on {each.instance.name} (switched off: {label}): {each.fault}."


def parse(arguments: Sequence[str] | None) -> argparse.Namespace:
    parser = folder_parser("parts", __doc__, time_limit=10.0)
    only_quick = "keep only the programs that are solved in this time with all parts on"
    parser.add_argument("--max-seconds", type=duration, metavar="SECONDS", help=only_quick)
    return parser.parse_args(arguments)


def main(arguments: Sequence[str] | None = None) -> int:
    given = parse(arguments)
    limit, first_limit = given.time_limit, min(given.time_limit, given.max_seconds or math.inf)
    with faults_reported():
        first = attempts([Job(ALL_ON, (), each, first_limit) for each in select(given.folder, given.only)], given.jobs)
        kept = [each for each in first[ALL_ON] if each.score.solved or not given.max_seconds]
        others = attempts([Job(*off, each.instance, limit) for off in variants().items() for each in kept], given.jobs)
    wrong = list(wrong_answers(first | others))
    findings = [table(kept, others), conditions(kept, limit)] if kept else [f"None is solved in {first_limit:g} s."]
    print(*findings, *wrong, f"Wrong answers: {len(wrong)}.", sep="\n\n")
    return int(bool(wrong) or not kept)


if __name__ == "__main__":
    sys.exit(main())
