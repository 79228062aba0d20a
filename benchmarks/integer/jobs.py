"""What the commands that solve a folder of integer programs share: their options, and solves side by side."""

import argparse
import multiprocessing
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import TypeVar

from benchmarks.command_line import duration, positive

Job = TypeVar("Job")
Outcome = TypeVar("Outcome")


def folder_parser(module: str, description: str | None, time_limit: float) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog=f"python -m benchmarks.{module}", description=description)
    add = parser.add_argument
    add("folder", type=Path, help="with models.csv or expected.csv")
    add("--only", nargs="+", default=[], metavar="MODEL", help="only these programs")
    add("--time-limit", type=duration, default=time_limit, metavar="SECONDS", help="of a solve; default: %(default)g")
    add("--jobs", type=positive, default=1, metavar="N", help="solves side by side, in processes; default: 1")
    return parser


def side_by_side(work: Callable[[Job], Outcome], jobs: Sequence[Job], processes: int) -> Iterator[Outcome]:
    """The outcomes, in the order of the jobs. One process means this one."""
    if processes == 1:
        yield from map(work, jobs)
        return
    with ProcessPoolExecutor(processes, multiprocessing.get_context("spawn")) as pool:
        yield from pool.map(work, jobs)
