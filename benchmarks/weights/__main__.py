"""Fit every rate of the cost model, and the weights of a factor's size, and print them beside the current ones."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

import lpcli
from benchmarks.command_line import announced, faults_reported
from benchmarks.instances import Instance, select
from benchmarks.tables import markdown, ratio
from benchmarks.weights import cold_solve, factor_size, first_order, newton, simplex
from benchmarks.weights.fitting import Experiment, Sample, median_error

EXPERIMENTS = [each for part in (newton, first_order, simplex, cold_solve, factor_size) for each in part.EXPERIMENTS]


def measure(instances: Sequence[Instance], seconds: float) -> list[list[Sample]]:
    """The samples of each experiment."""
    samples: list[list[Sample]] = [[] for _ in EXPERIMENTS]
    for instance in announced(instances, lambda instance: instance.name):
        model = lpcli.read(instance.path)
        for experiment, found in zip(EXPERIMENTS, samples, strict=True):
            if sample := experiment.sample(model, seconds):
                found.append(sample)
    return samples


def weight_table(experiment: Experiment, samples: Sequence[Sample]) -> str:
    current, fitted = experiment.current, experiment.fit(samples)
    rows = [_row(name, now, fitted.get(name)) for name, now in current.items()]
    if fitted and experiment.predict:
        before, after = (median_error(experiment.predict, weights, samples) for weights in (current, current | fitted))
        rows.append(("Median error", f"{before:.0%}", f"{after:.0%}", ""))
    return markdown((f"{experiment.title}, {len(samples)} models", "Current", "Fitted", "Ratio"), rows)


def _row(name: str, current: float, fitted: float | None) -> tuple[str, str, str, str]:
    if fitted is None:
        return name, f"{current:g}", "not determined", "-"
    return name, f"{current:g}", f"{fitted:.3g}", ratio(fitted, current)


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.weights", description=__doc__)
    add = parser.add_argument
    add("folders", nargs="+", type=Path, metavar="FOLDER", help="with models.csv or expected.csv")
    add("--max-rows", type=int, default=sys.maxsize, metavar="N", help="only models of at most N rows")
    add("--time-limit", type=float, default=5.0, metavar="SECONDS", help="for each solve; default: 5")
    given = parser.parse_args(arguments)
    with faults_reported():
        instances = [instance for folder in given.folders for instance in select(folder, [], given.max_rows)]
        print(*map(weight_table, EXPERIMENTS, measure(instances, given.time_limit)), sep="\n\n")


if __name__ == "__main__":
    main()
