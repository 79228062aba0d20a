"""Fit again the weights by which a plan of elimination predicts its time and memory, and print them beside the current.

Time is that of an iteration of `pc` on one thread. The fit is by least squares in the relative error, so that small
models count as much as large ones, and no weight may be negative.
"""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

import numpy as np
from scipy.optimize import nnls

import lpcli
from benchmarks.command_line import faults_reported, positive
from benchmarks.instances import load_instances
from benchmarks.tables import markdown, ratio
from lpcli.core.records import IterationRecord
from lpcli.linalg.cholesky.supernodes import Supernodes
from lpcli.linalg.saddle import plans
from lpcli.linalg.saddle.plans import Plan, Planner
from lpcli.linalg.saddle.reduced import ReducedMatrix
from lpcli.methods.standard_form import StandardForm
from lpcli.numeric.sparse import SparseMatrix
from lpcli.presolve.preparation import Preparation
from lpcli.system.deadline import Deadline
from lpcli.system.task_queue import TaskQueue
from lpcli.system.thread_pool import ThreadPool

# A plan has no weight for what an iteration costs at any size. Without this term, tiny models would inflate the others.
OVERHEAD = "Nanoseconds at any size"
DOUBLE_BYTES = 8

Terms = dict[str, float]  # by the name of a weight in `plans`


class Sample(NamedTuple):
    """The quantities that the weights multiply, and what the sum of those products should come to."""

    quantities: Terms
    measured: float


def time_quantities(A: SparseMatrix, plan: Plan) -> Terms:
    return {
        "OPERATION_NANOSECONDS": plan.tree.work,
        "FACTOR_ENTRY_NANOSECONDS": plan.tree.nonzeros,
        "PRODUCT_NANOSECONDS": plan.products,
        "NONZERO_NANOSECONDS": A.nonzeros,
        "COLUMN_NANOSECONDS": A.columns,
        OVERHEAD: 1.0,
    }


def memory_quantities(plan: Plan) -> Terms:
    return {"FACTOR_ENTRY_BYTES": plan.tree.nonzeros, "NEIGHBOUR_BYTES": len(plan.tree.graph.indices)}


def planned(model: lpcli.Model) -> tuple[SparseMatrix, Plan]:
    """The matrix that `pc` works on, and the plan that it follows."""
    preparation = Preparation(model.minimisation())
    preparation.presolve(Deadline())
    A = StandardForm(preparation.problem).A
    return A, Planner(A, Deadline()).cheapest()


def iteration_nanoseconds(model: lpcli.Model, iterations: int) -> float | None:
    """The median over the first iterations; or None if the model needs none."""
    records: list[IterationRecord] = []
    lpcli.solve(model, method="pc", threads=1, max_iter=iterations, callback=records.append)
    ends = [record.seconds for record in records if record.stage == "pc"]
    return 1e9 * float(np.median(np.diff(ends))) if len(ends) > 1 else None


def allocated_bytes(A: SparseMatrix, plan: Plan) -> float:
    """Of the panels of the factor, and of the matrix that is factored."""
    nodes, lower = (
        Supernodes(plan.tree),
        ReducedMatrix(A, plan.kept, plan.tree, TaskQueue(ThreadPool()), Deadline()).lower,
    )
    return float(DOUBLE_BYTES * nodes.panel_start[nodes.count] + lower.data.nbytes + lower.indices.nbytes)


def measure(paths: Sequence[Path], iterations: int) -> tuple[list[Sample], list[Sample]]:
    """The samples of time, and those of memory."""
    times, sizes = [], []
    for position, path in enumerate(paths, start=1):
        print(f"{position}/{len(paths)} {path.name}", file=sys.stderr)
        model = lpcli.read(path)
        if nanoseconds := iteration_nanoseconds(model, iterations):
            A, plan = planned(model)
            times.append(Sample(time_quantities(A, plan), nanoseconds))
            sizes.append(Sample(memory_quantities(plan), allocated_bytes(A, plan)))
    return times, [size for size in sizes if size.measured > 0]


def current(names: Terms) -> Terms:
    return {name: 0.0 if name == OVERHEAD else getattr(plans, name) for name in names}


def fit(samples: Sequence[Sample]) -> Terms:
    if not samples or len(samples) < len(samples[0].quantities):
        raise ValueError(f"too few models for a fit: {len(samples)} needed an iteration")
    shares = np.array([[amount / sample.measured for amount in sample.quantities.values()] for sample in samples])
    weights, _ = nnls(shares, np.ones(len(samples)))
    return dict(zip(samples[0].quantities, weights.tolist(), strict=True))


def predict(weights: Terms, quantities: Terms) -> float:
    return sum(weights[name] * amount for name, amount in quantities.items())


def median_error(weights: Terms, samples: Sequence[Sample]) -> float:
    return median(abs(predict(weights, sample.quantities) / sample.measured - 1) for sample in samples)


def weight_table(title: str, samples: Sequence[Sample]) -> str:
    fitted = fit(samples)
    now = current(fitted)
    rows = [(name, f"{now[name]:g}", f"{weight:.3g}", ratio(weight, now[name])) for name, weight in fitted.items()]
    errors = ("Median error", f"{median_error(now, samples):.0%}", f"{median_error(fitted, samples):.0%}", "")
    return markdown((f"{title}, {len(samples)} models", "Current", "Fitted", "Ratio"), [*rows, errors])


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.weights", description=__doc__)
    add = parser.add_argument
    add("folders", nargs="+", type=Path, metavar="FOLDER", help="with models.csv or expected.csv")
    add("--max-rows", type=int, default=sys.maxsize, metavar="N", help="only models of at most N rows")
    add("--iterations", type=positive, default=10, metavar="N", help="to time on each model; default: 10")
    given = parser.parse_args(arguments)
    with faults_reported():
        listed = [instance for folder in given.folders for instance in load_instances(folder)]
        times, sizes = measure([each.path for each in listed if each.rows <= given.max_rows], given.iterations)
        print(weight_table("Time", times), weight_table("Memory", sizes), sep="\n\n")


if __name__ == "__main__":
    main()
