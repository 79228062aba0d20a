"""Time each shape of model, and each kind of change, at two sizes ten times apart. Then stop the larger by a limit."""

import argparse
import time
from collections.abc import Callable, Sequence
from functools import partial

import lpcli
from benchmarks.command_line import announced, faults_reported, positive
from benchmarks.growth.edits import edited, edits
from benchmarks.growth.shapes import SHAPES
from benchmarks.tables import markdown, ratio, seconds

SHORT_LIMIT = 0.2  # seconds: most of the larger solves are then in full swing
LONG_LIMIT = 10.0  # seconds for any one solve


def timed(job: Callable[[], object], clock: Callable[[], float] = time.process_time) -> float:
    started = clock()
    job()
    return clock() - started


def row_of_shape(name: str, size: int, method: str) -> list[str]:
    solve = partial(lpcli.solve, method=method, threads=1, time_limit=LONG_LIMIT)
    solve(SHAPES[name](size))  # which loads the modules that it needs
    large_model = SHAPES[name](10 * size)
    small, large = timed(partial(solve, SHAPES[name](size))), timed(partial(solve, large_model))
    stopped = timed(partial(solve, large_model, threads=None, time_limit=SHORT_LIMIT), time.perf_counter)
    return [name, seconds(small), seconds(large), ratio(large, small), seconds(stopped)]


def row_of_edit(name: str, size: int) -> list[str]:
    small, large = timed(partial(edited, name, size)), timed(partial(edited, name, 10 * size))
    return [name, seconds(small), seconds(large), ratio(large, small), "-"]


def main(arguments: Sequence[str] | None = None) -> None:
    names = [*SHAPES, *edits(0)]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=positive, default=10_000, help="the smaller one (default: %(default)s)")
    parser.add_argument("--method", default="auto")
    parser.add_argument("--only", nargs="+", choices=names, default=names, metavar="NAME")
    given = parser.parse_args(arguments)
    with faults_reported():
        rows = [
            row_of_shape(name, given.size, given.method) if name in SHAPES else row_of_edit(name, given.size)
            for name in announced(given.only, str)
        ]
    sizes = f"{given.size:,} (s)", f"{10 * given.size:,} (s)"
    print(markdown(["Job", *sizes, "Growth", f"With a limit of {SHORT_LIMIT} s"], rows))


if __name__ == "__main__":
    main()
