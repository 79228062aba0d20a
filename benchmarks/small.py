"""Time `lpcli.linprog` beside SciPy's on small dense problems, where the fixed cost of a call decides."""

import argparse
import math
import time
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
import scipy.optimize

from benchmarks.command_line import faults_reported, positive
from benchmarks.tables import markdown, ratio
from lpcli import linprog

SIZES = ((3, 2), (10, 10), (30, 30), (60, 60), (100, 100))  # rows and columns
PROBLEMS = 4  # of each kind and size


def packing(rng: np.random.Generator, rows: int, columns: int) -> dict[str, Any]:
    """Positive profits, needs and stocks."""
    return {"c": -rng.random(columns), "A_ub": rng.random((rows, columns)), "b_ub": 1 + rng.random(rows)}


def mixed(rng: np.random.Generator, rows: int, columns: int) -> dict[str, Any]:
    """Entries of both signs, a third of the rows as equations, and bounds on both sides."""
    A, x, equations = rng.normal(size=(rows, columns)), rng.random(columns), rows // 3
    b = A @ x
    inequalities = {"A_ub": A[equations:], "b_ub": b[equations:] + rng.random(rows - equations)}
    return {
        "c": rng.normal(size=columns),
        "A_eq": A[:equations],
        "b_eq": b[:equations],
        "bounds": (0, 5),
        **inequalities,
    }


def least_seconds(calls: Sequence[Callable[[], Any]], repeats: int) -> list[float]:
    """The calls take turns, and must agree on the optimum."""
    least = [math.inf] * len(calls)
    for _ in range(repeats):
        optima = []
        for k, call in enumerate(calls):
            started = time.perf_counter()
            answer = call()
            least[k] = min(least[k], time.perf_counter() - started)
            optima.append(answer.fun if answer.success else math.nan)
        if not np.allclose(optima, optima[0], rtol=1e-6):
            raise ValueError(f"the optima differ: {optima}")
    return least


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.small", description=__doc__)
    parser.add_argument("--repeats", type=positive, default=15, metavar="N", help="the fastest counts; default: 15")
    given, table = parser.parse_args(arguments), []
    with faults_reported():
        for rows, columns in SIZES:
            for kind in (packing, mixed):
                problems = [kind(np.random.default_rng(seed), rows, columns) for seed in range(PROBLEMS)]
                pairs = [(partial(linprog, **one), partial(scipy.optimize.linprog, **one)) for one in problems]
                ours, theirs = np.mean([least_seconds(pair, given.repeats) for pair in pairs], axis=0)
                times = f"{1000 * ours:.2f}", f"{1000 * theirs:.2f}", ratio(ours, theirs)
                table.append((f"{rows} × {columns}, {kind.__name__}", *times))
    print(markdown(("Problem", "lpcli (ms)", "SciPy (ms)", "Ratio"), table))


if __name__ == "__main__":
    main()
