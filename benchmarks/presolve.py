"""The rows, columns and nonzeros that lpcli's presolve leaves, beside HiGHS's. Integer marks are dropped."""

import argparse
from collections.abc import Sequence
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

import highspy
import numpy as np

import lpcli
from benchmarks.command_line import faults_reported
from benchmarks.highs import loaded_highs
from benchmarks.instances import load_instances
from benchmarks.tables import markdown
from lpcli.presolve.preparation import Preparation
from lpcli.system.deadline import Deadline

STAGES = ("Before", "lpcli", "HiGHS")


class Size(NamedTuple):
    rows: int
    columns: int
    nonzeros: int


def sizes(path: Path) -> tuple[Size, Size, Size]:
    """At each of the `STAGES`."""
    model = lpcli.read(path)
    return Size(model.rows, model.columns, model.nonzeros), _left_by_lpcli(model), _left_by_highs(path)


def _left_by_lpcli(model: lpcli.Model) -> Size:
    """Nothing is left of a model that presolve proves infeasible, as with HiGHS."""
    preparation = Preparation(model.minimisation())
    preparation.presolve(Deadline())
    A = preparation.problem.A
    return Size(A.rows, A.columns, A.nonzeros) if preparation.farkas is None else Size(0, 0, 0)


def _left_by_highs(path: Path) -> Size:
    highs = loaded_highs(path)
    count = highs.getNumCol()
    continuous = np.full(count, highspy.HighsVarType.kContinuous.value, np.uint8)
    highs.changeColsIntegrality(count, np.arange(count, dtype=np.int32), continuous)
    highs.presolve()
    left = highs.getPresolvedLp()
    return Size(left.num_row_, left.num_col_, len(left.a_matrix_.value_))


def model_table(by_model: dict[str, tuple[Size, ...]]) -> str:
    rows = [(name, *(" / ".join(f"{n:,}" for n in size) for size in stages)) for name, stages in by_model.items()]
    return markdown(("Model: rows / columns / nonzeros", *STAGES), rows)


def summary_table(by_model: dict[str, tuple[Size, ...]]) -> str:
    """The shares are (left + 1) / (before + 1), so that a model that vanishes does not make their mean zero."""
    counts = np.array(list(by_model.values()))  # by model, stage and kind
    rows = []
    for stage, name in enumerate(STAGES):
        shares = (counts[:, stage] + 1) / (counts[:, 0] + 1)
        totals = (f"{total:,}" for total in counts[:, stage].sum(axis=0))
        rows.append((name, *totals, *(f"{geometric_mean(column):.1%}" for column in shares.T)))
    header = (f"{len(by_model)} models", *map(str.title, Size._fields), *(f"Mean share of {k}" for k in Size._fields))
    return markdown(header, rows)


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.presolve", description=__doc__)
    parser.add_argument("folder", type=Path, help="with models.csv or expected.csv")
    parser.add_argument("--each", action="store_true", help="also print a row for each model")
    given = parser.parse_args(arguments)
    with faults_reported():
        by_model: dict[str, tuple[Size, ...]] = {each.name: sizes(each.path) for each in load_instances(given.folder)}
    if given.each:
        print(model_table(by_model), end="\n\n")
    print(summary_table(by_model))


if __name__ == "__main__":
    main()
