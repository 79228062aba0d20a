"""What an iteration of pdhg costs on a production plan, beside the time that merely reading its data would take.

The two products read each entry of A twice, with its index, and read and write a vector of each length. The floor is
the time in which the same threads scan that many bytes. Memory is the peak beside the model, without presolve or check.
"""

import argparse
import time
import tracemalloc
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

import numpy as np

import lpcli
from benchmarks.command_line import faults_reported, positive
from benchmarks.planning import planning_model
from benchmarks.tables import markdown, megabytes, ratio
from lpcli.core.options import available_cores
from lpcli.methods.first_order.rescaling import FIRST_RESCALING, RESCALING_SPACING

HEADER = ("Nonzeros", "ms / iteration", "Growth", "Floor (ms)", "Over the floor", "Memory (MB)", "Growth")
ENTRY_BYTES = 2 * (8 + 4)
LINE_BYTES = 2 * 8
REPEATS = 2  # the fastest counts


def iteration_seconds(model: lpcli.Model, threads: int, iterations: int) -> float:
    """With the looks, restarts and rescalings, but without the set-up: that is the time of a run of one iteration."""

    def run(limit: int) -> tuple[float, int]:
        stage = lpcli.solve(model, method="pdhg", presolve=False, threads=threads, max_iter=limit).stages[0]
        return stage.seconds, stage.iterations

    (set_up, _), (whole, made) = (min(run(limit) for _ in range(REPEATS)) for limit in (1, iterations + 1))
    return (whole - set_up) / max(made - 1, 1)


def floor_seconds(model: lpcli.Model, threads: int, scans: int) -> float:
    size = ENTRY_BYTES * model.nonzeros + LINE_BYTES * (model.rows + model.columns)
    parts = np.array_split(np.ones(size, np.uint8), threads)

    def run(pool: ThreadPoolExecutor) -> float:
        started = time.perf_counter()
        list(pool.map(lambda part: [part.max() for _ in range(scans)], parts))
        return time.perf_counter() - started

    with ThreadPoolExecutor(threads) as pool:
        return min(run(pool) for _ in range(REPEATS)) / scans


def peak_bytes(model: lpcli.Model, threads: int) -> int:
    """Up to a little after the first rescaling, which holds two layouts of the matrix for a moment."""
    peaks, limit = [], int(RESCALING_SPACING * FIRST_RESCALING)

    def note_peak(_record: object) -> None:
        peaks.append(tracemalloc.get_traced_memory()[1])

    tracemalloc.start()
    try:
        lpcli.solve(model, method="pdhg", presolve=False, threads=threads, max_iter=limit, callback=note_peak)
    finally:
        tracemalloc.stop()
    return peaks[-1]


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.first_order", description=__doc__)
    add = parser.add_argument
    add("--nonzeros", nargs="+", type=positive, default=[10**6, 10**7], metavar="N", help="default: 1e6 and 1e7")
    add("--iterations", type=positive, default=1000, metavar="N", help="default: 1000")
    add("--threads", type=positive, default=available_cores(), metavar="N", help="default: all cores")
    given = parser.parse_args(arguments)
    rows, before = [], None
    with faults_reported():
        for model in map(planning_model, sorted(given.nonzeros)):
            run = model, given.threads, given.iterations
            pace, floor, memory = iteration_seconds(*run), floor_seconds(*run), peak_bytes(model, given.threads)
            slower, larger = (ratio(pace, before[0]), ratio(memory, before[1])) if before else ("", "")
            times = f"{1000 * pace:.3g}", slower, f"{1000 * floor:.3g}", ratio(pace, floor)
            rows.append((f"{model.nonzeros:,}", *times, megabytes(memory), larger))
            before = pace, memory
    print(markdown(HEADER, rows))


if __name__ == "__main__":
    main()
