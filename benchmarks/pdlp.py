"""Time `pdhg` against the faster of HiGHS's two first-order solvers on each model, and print Markdown."""

import argparse
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from benchmarks import hindsight
from benchmarks.command_line import faults_reported
from benchmarks.highs import Highs
from benchmarks.instances import select
from benchmarks.solvers import Limits, Lpcli
from lpcli.core.options import available_cores

TOLERANCE = 1e-6  # usual for a first-order method, whose last digits come slowly
ACCURACY = 1e-4  # of an objective, which residuals within that tolerance may move by so much

OURS = Lpcli("pdhg", tol=TOLERANCE)
RIVALS = [Highs(solver, crossover=False, settings={"kkt_tolerance": TOLERANCE}) for solver in ("hipdlp", "pdlp")]


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.pdlp", description=__doc__)
    add = parser.add_argument
    add("folder", type=Path, help="with models.csv or expected.csv")
    add("--only", nargs="+", default=[], metavar="MODEL", help="only these models")
    add("--time-limit", type=float, default=10.0, metavar="SECONDS", help="also what a failure costs; default: 10")
    given = parser.parse_args(arguments)
    with faults_reported():
        instances = [replace(instance, accuracy=ACCURACY) for instance in select(given.folder, given.only)]
        limits = Limits(given.time_limit, available_cores())
        matches = hindsight.play(OURS, RIVALS, instances, limits, every_rival=True)
        collection = hindsight.Collection(given.folder.name, given.folder, "{} models")
        print(*hindsight.report(collection, matches).paragraphs, sep="\n\n")


if __name__ == "__main__":
    main()
