"""Solve each integer program, and again in the debugging mode, which fails at a step that loses the first point.

A point within the gap is witness enough: the mode complains only while it knows no point within the gap of that one.
"""

import sys
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import lpcli
from benchmarks.command_line import faults_reported
from benchmarks.hindsight import TIME_LIMIT
from benchmarks.instances import Instance, select
from benchmarks.integer.answers import fault
from benchmarks.integer.attempts import solve
from benchmarks.integer.jobs import folder_parser, side_by_side
from benchmarks.solvers import Limits
from lpcli.core.errors import LostOptimumError
from lpcli.core.options import available_cores


class Finding(NamedTuple):
    text: str
    solved: bool = False
    lost: bool = False
    wrong: bool = False


def examine(instance: Instance, limits: Limits) -> Finding:
    model = lpcli.read(instance.path)
    first = solve(model, limits, {})
    if wrong := fault(instance, model, first):
        return Finding(f"WRONG: {wrong}", wrong=True)
    if first.status != "optimal":
        return Finding(f"{first.status}, so there is no optimum to lose", solved=first.status.is_verdict)
    try:
        second = solve(model, limits, {"debug": 1}, start=first)
    except LostOptimumError as error:
        return Finding(f"LOST: {error}", solved=True, lost=True)
    if wrong := fault(instance, model, second):
        return Finding(f"WRONG in the debugging mode: {wrong}", wrong=True)
    ending = "" if second.status == "optimal" else f" until the debugging mode ends as {second.status}"
    return Finding(f"optimal, and not lost{ending}", solved=True)


def main(arguments: Sequence[str] | None = None) -> int:
    parser = folder_parser("lost_optima", __doc__, TIME_LIMIT)
    parser.epilog = "The jobs share the cores equally."
    given, findings = parser.parse_args(arguments), []
    work = partial(examine, limits=Limits(given.time_limit, max(1, available_cores() // given.jobs)))
    with faults_reported():
        instances = select(given.folder, given.only)
        for instance, finding in zip(instances, side_by_side(work, instances, given.jobs), strict=True):
            print(f"{instance.name}: {finding.text}", flush=True)
            findings.append(finding)
    print(f"{sum(each.solved for each in findings)} solved, {sum(each.lost for each in findings)} lost optima")
    return int(any(each.lost or each.wrong for each in findings))


if __name__ == "__main__":
    sys.exit(main())
