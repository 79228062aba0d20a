"""Changes to a `Solver` that people make one at a time. Each job makes n of them, and then asks for the model."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
import scipy.sparse as sp

from lpcli import Model, Solver

Edit: TypeAlias = Callable[[Solver, int], object]  # makes change number k


def chain(n: int) -> Solver:
    """A model with n rows and n columns, to be changed."""
    return Solver(Model(np.ones(n), sp.eye_array(n) - sp.eye_array(n, k=-1), row_lower=1))


def _one_entry(size: int, place: int) -> "sp.csr_array[np.float64]":
    return sp.csr_array(([1.0], [place], [0, 1]), shape=(1, size))


def edits(n: int) -> dict[str, Edit]:
    """The changes of `chain(n)`, for k from 0 up to n."""
    return {
        "add_columns": lambda solver, k: solver.add_columns(1, _one_entry(n, k).T, names=f"new{k}"),
        "add_rows": lambda solver, k: solver.add_rows(_one_entry(n, k), upper=k + 1, names=f"new{k}"),
        "add_both": lambda solver, k: (solver.add_columns(1), solver.add_rows(_one_entry(n + k + 1, n + k), 1)),
        "set_costs": lambda solver, k: solver.set_costs(k, 2),
        "set_column_bounds": lambda solver, k: solver.set_column_bounds(f"x{k}", 1, np.inf),
        "set_entries": lambda solver, k: solver.set_entries(k, k, 2),
        "delete_rows": lambda solver, k: solver.delete_rows(f"r{k}"),
        "delete_columns": lambda solver, k: solver.delete_columns(n - 1 - k),
    }


def edited(name: str, n: int) -> Model:
    solver, edit = chain(n), edits(n)[name]
    for k in range(n):
        edit(solver, k)
    return solver.model
