"""How reading scales with a file's size, and how it compares with HiGHS's reader over a folder of models."""

import multiprocessing
import resource
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import click

from benchmarks.command_line import faults_reported
from benchmarks.highs import loaded_highs
from benchmarks.instances import load_instances, unpacked
from benchmarks.processes import PEAK_UNIT
from lpcli import read as read_model

PER_LINE = 10  # entries in each row and column of the square model, and terms in a wrapped line
GROWTH = 10  # the larger file holds this many times the nonzeros of the smaller
REPEATS = 3  # the least time counts: a busy machine only adds


def square_mps(nonzeros: int) -> Iterator[str]:
    size = nonzeros // PER_LINE
    yield "ROWS\n N cost\n"
    yield from (f" L r{i}\n" for i in range(size))
    yield "COLUMNS\n"
    yield from (f" x{j} r{i} 1.25\n" for j in range(size) for i in _neighbours(j, size))
    yield "ENDATA\n"


def one_row_mps(nonzeros: int) -> Iterator[str]:
    yield "ROWS\n N cost\n L all\nCOLUMNS\n"
    yield from (f" x{j} all 1.25\n" for j in range(nonzeros))
    yield "ENDATA\n"


def square_lp(nonzeros: int) -> Iterator[str]:
    size = nonzeros // PER_LINE
    yield "Minimize\nSubject To\n"
    yield from (f" r{i}:{''.join(f' + 1.25 x{j}' for j in _neighbours(i, size))} <= 0\n" for i in range(size))
    yield "End\n"


def one_row_lp(nonzeros: int, wrap: str) -> Iterator[str]:
    yield "Minimize\nSubject To\n all:"
    yield from (f"{'' if j % PER_LINE else wrap} + 1.25 x{j}" for j in range(nonzeros))
    yield " <= 0\nEnd\n"


def _neighbours(k: int, size: int) -> Iterator[int]:
    """Different positions, spread over the whole range."""
    return ((k + step * (size // PER_LINE)) % size for step in range(PER_LINE))


SHAPES: dict[str, Callable[[int], Iterator[str]]] = {
    "MPS, square": square_mps,
    "MPS, one row": one_row_mps,
    "LP, square": square_lp,
    "LP, one row": partial(one_row_lp, wrap="\n"),
    "LP, one line": partial(one_row_lp, wrap=""),
}


def _timed(read: Callable[[Path], int], path: Path) -> tuple[float, int]:
    start = time.perf_counter()
    nonzeros = read(path)
    return time.perf_counter() - start, nonzeros


def _read_by_lpcli(path: Path) -> int:
    return read_model(path).nonzeros


def _read_by_highs(path: Path) -> int:
    return loaded_highs(path).getNumNz()


def _cost(path: Path) -> tuple[int, float, int]:
    """The nonzeros read, the seconds, and the bytes by which the peak memory rose. Needs a new process."""
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    seconds, nonzeros = _timed(_read_by_lpcli, path)
    return nonzeros, seconds, PEAK_UNIT * (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before)


def show_scaling(largest: int, scratch: Path) -> None:
    click.echo(f"{'shape':14}{'nonzeros':>12}{'file MB':>9}{'seconds':>9}{'peak MB':>9}{'ns each':>9}{'B each':>8}")
    path = scratch / "model"
    for shape, text in SHAPES.items():
        for size in (largest // GROWTH, largest):
            with path.open("w") as file:
                file.writelines(text(size))
            with multiprocessing.get_context("spawn").Pool(1) as pool:
                nonzeros, seconds, peak = pool.apply(_cost, (path,))
            whole = f"{path.stat().st_size / 1e6:9.0f}{seconds:9.2f}{peak / 1e6:9.0f}"
            click.echo(f"{shape:14}{nonzeros:12,}{whole}{1e9 * seconds / nonzeros:9.0f}{peak / nonzeros:8.0f}")


def show_comparison(folder: Path) -> None:
    """Both readers get the same unpacked file."""
    click.echo(f"{'seconds to read':30}{'lpcli':>9}{'HiGHS':>9}")
    our_total = their_total = 0.0
    for instance in load_instances(folder):
        with unpacked(instance.path) as path:
            ours, theirs = (
                min(_timed(read, path)[0] for _ in range(REPEATS)) for read in (_read_by_lpcli, _read_by_highs)
            )
        our_total, their_total = our_total + ours, their_total + theirs
        click.echo(f"{path.name:30}{ours:9.3f}{theirs:9.3f}")
    click.echo(f"{'total':30}{our_total:9.3f}{their_total:9.3f}")


@click.command(help=__doc__)
@click.argument("folder", required=False, type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--nonzeros", default=10_000_000, type=click.IntRange(1000), help="In the larger files.")
@click.option("--scaling/--no-scaling", default=True, help="Measure generated files of two sizes.")
def main(folder: Path | None, nonzeros: int, scaling: bool) -> None:
    with faults_reported(), tempfile.TemporaryDirectory() as scratch:
        if scaling:
            show_scaling(nonzeros, Path(scratch))
        if folder:
            show_comparison(folder)


if __name__ == "__main__":
    main()
