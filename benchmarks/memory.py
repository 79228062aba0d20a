"""Peak resident memory of `lpcli solve FILE -q`, beside a Python process in which highspy solves the relaxation."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from benchmarks.command_line import faults_reported, positive
from benchmarks.instances import Instance, load_instances, unpacked
from benchmarks.processes import footprint, highspy_command, lpcli_command
from benchmarks.tables import markdown, megabytes, ratio

HEADER = ("Model", "Nonzeros", "lpcli's status", "lpcli (MB)", "HiGHS (MB)", "Ratio")


def compare(instance: Instance, options: Sequence[str], solver: str, limit: float) -> tuple[str, ...]:
    with unpacked(instance.path) as path:
        ours = footprint(lpcli_command(path, options))
        theirs = footprint(highspy_command(path, solve_relaxation=True, solver=solver, time_limit=limit))
    peaks = (megabytes(ours.peak), megabytes(theirs.peak), ratio(ours.peak, theirs.peak))
    return instance.name, f"{instance.nonzeros:,}", ours.printed.split()[0], *peaks


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.memory", description=__doc__)
    parser.add_argument("folder", type=Path, help="with models.csv or expected.csv")
    parser.add_argument("--largest", type=positive, default=5, metavar="N", help="models, by nonzeros; default: 5")
    parser.add_argument("--highs", choices=("choose", "simplex", "ipx", "hipo"), default="choose", help="its solver")
    parser.add_argument("--highs-limit", type=float, default=3600.0, metavar="SECONDS", help="default: an hour")
    parser.epilog = "Options after -- go to lpcli."
    words = list(sys.argv[1:] if arguments is None else arguments)
    end = words.index("--") if "--" in words else len(words)
    given = parser.parse_args(words[:end])
    with faults_reported():
        by_size = sorted(load_instances(given.folder), key=lambda instance: -instance.nonzeros)
        settings = words[end + 1 :], given.highs, given.highs_limit
        print(markdown(HEADER, [compare(instance, *settings) for instance in by_size[: given.largest]]))


if __name__ == "__main__":
    main()
