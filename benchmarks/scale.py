"""How time per iteration and memory grow with a production plan's length. Each solve has a process of its own.

Time leaves out reading. Memory is the peak, reading included, above that of an interpreter that only imports lpcli.
"""

import argparse
import sys
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import lpcli
from benchmarks.command_line import faults_reported, positive
from benchmarks.planning import planning_model
from benchmarks.processes import footprint
from benchmarks.tables import markdown, megabytes, ratio

HEADER = ("Method", "Nonzeros", "Status", "Iterations", "Seconds", "ms / iteration", "Growth", "Memory (MB)", "Growth")

_IMPORT = "import sys; from lpcli import read, solve"
_SOLVE = f"""{_IMPORT}
result = solve(read(sys.argv[1]), method=sys.argv[2], time_limit=float(sys.argv[3]))
print(result.status, result.iterations, result.seconds)
"""


@dataclass(frozen=True)
class Cost:
    status: str
    iterations: int
    seconds: float
    memory: int

    @property
    def pace(self) -> float:
        return self.seconds / max(1, self.iterations)


def measure(path: Path, method: str, time_limit: float, bare_peak: int) -> Cost:
    process = footprint([sys.executable, "-c", _SOLVE, str(path), method, str(time_limit)])
    status, iterations, seconds = process.printed.split()
    return Cost(status, int(iterations), float(seconds), process.peak - bare_peak)


def growth_rows(method: str, costs: dict[int, Cost]) -> Iterator[tuple[str, ...]]:
    """A row for each number of nonzeros, with the growth since the row before."""
    before = None
    for nonzeros, cost in costs.items():
        effort = (cost.status, f"{cost.iterations:,}", f"{cost.seconds:.2f}", f"{1000 * cost.pace:.3g}")
        slower, larger = (ratio(cost.pace, before.pace), ratio(cost.memory, before.memory)) if before else ("", "")
        yield method, f"{nonzeros:,}", *effort, slower, megabytes(cost.memory), larger
        before = cost


def write_models(sizes: Sequence[int], seed: int, folder: Path) -> dict[int, Path]:
    """The files, by their exact number of nonzeros."""
    files = {}
    for size in sorted(sizes):
        model = planning_model(size, seed)
        files[model.nonzeros] = folder / f"planning-{model.nonzeros}.mps"
        lpcli.write(model, files[model.nonzeros])
    return files


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.scale", description=__doc__)
    add = parser.add_argument
    add("--nonzeros", nargs="+", type=positive, default=[100_000, 1_000_000], metavar="N", help="default: 1e5 and 1e6")
    add("--methods", nargs="+", default=["pc", "dual-simplex", "auto"], help="default: pc dual-simplex auto")
    add("--time-limit", type=float, default=300.0, metavar="SECONDS", help="of each solve; default: 300")
    add("--seed", type=int, default=0, metavar="N", help="of the model; default: 0")
    add("--keep", type=Path, metavar="FOLDER", help="leave the models in this folder")
    given = parser.parse_args(arguments)
    rows: list[tuple[str, ...]] = []
    with faults_reported(), tempfile.TemporaryDirectory() as scratch:
        files = write_models(given.nonzeros, given.seed, given.keep or Path(scratch))
        bare_peak = footprint([sys.executable, "-c", _IMPORT]).peak
        for method in given.methods:
            costs = {nonzeros: measure(path, method, given.time_limit, bare_peak) for nonzeros, path in files.items()}
            rows += growth_rows(method, costs)
    print(markdown(HEADER, rows))


if __name__ == "__main__":
    main()
