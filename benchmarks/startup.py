"""Time the whole process `lpcli solve FILE -q` beside a Python process in which highspy reads and solves the file."""

import argparse
from collections.abc import Sequence
from pathlib import Path
from statistics import median

from benchmarks.command_line import faults_reported, positive
from benchmarks.instances import unpacked
from benchmarks.processes import highspy_command, lpcli_command, timed
from benchmarks.tables import markdown, milliseconds, ratio


def median_seconds(commands: Sequence[Sequence[str]], repeats: int) -> list[float]:
    """The commands take turns. The first round only fills the caches."""
    rounds = [[timed(command)[0] for command in commands] for _ in range(1 + repeats)]
    return [median(column) for column in zip(*rounds[1:], strict=True)]


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.startup", description=__doc__)
    parser.add_argument("file", type=Path, help="an MPS file, which may be compressed")
    parser.add_argument("--repeats", type=positive, default=21, metavar="N", help="the median counts; default: 21")
    given = parser.parse_args(arguments)
    with faults_reported(), unpacked(given.file) as path:
        ours, theirs = median_seconds([lpcli_command(path), highspy_command(path)], given.repeats)
    row = (path.name, milliseconds(ours), milliseconds(theirs), ratio(ours, theirs))
    print(markdown(("Model", "lpcli (ms)", "highspy (ms)", "Ratio"), [row]))


if __name__ == "__main__":
    main()
