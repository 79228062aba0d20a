"""Pushes within blocks, before the crossover of the whole problem.

Equal blocks that share a few rows all end between two vertices, and each needs a push. On the factors of the whole
problem that takes quadratic time. So a batch of blocks is pushed alone, while it keeps its share of each common row.
That leaves it one loose variable, at most, for each of those rows. Blocks that share columns are the same in the dual.
"""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from lpcli.core.problem import Problem
from lpcli.methods.crossover.start import start_pushes
from lpcli.methods.simplex.pushes import PrimalPushes
from lpcli.methods.simplex.runner import Runner
from lpcli.methods.task import Task
from lpcli.numeric.arrays import Indices, Reals, identity, positions, reals
from lpcli.numeric.components import components
from lpcli.numeric.sparse import SparseMatrix, unit_columns

BATCH = 2000  # variables: enough to repay the set-up of a simplex, and few enough to factor in no time
FEWEST_BATCHES = 4  # with fewer, the whole problem is hardly dearer than its parts
COMMON_ROW = 200  # variables inside their bounds, from which a row is taken to link blocks and not to belong to one
LEAST_SURPLUS = 0.1  # of a batch's variables: unless it has so many more than rows, too few are loose

Flags = NDArray[np.bool_]


def push_duals_within_blocks(A: SparseMatrix, d: Reals, at_lower: Flags, at_upper: Flags, task: Task) -> None:
    """Move reduced costs to zero. They are those of A's columns and then of its rows, y, and d + Aᵀy stays the same."""
    if np.count_nonzero(d) - A.columns >= FEWEST_BATCHES * BATCH * LEAST_SURPLUS:  # or too few can be loose
        dual = unit_columns(A.columns, identity(A.columns), reals(A.columns, 1.0)).beside(A.transpose())
        push_within_blocks(dual, d, np.where(at_upper, -np.inf, 0.0), np.where(at_lower, np.inf, 0.0), task)


def push_within_blocks(A: SparseMatrix, x: Reals, lower: Reals, upper: Reals, task: Task) -> None:
    """Move variables of x onto their bounds. Ax stays the same, and so does each variable that is at a bound."""
    with task.monitor.unlogged() as monitor:
        task = replace(task, options=replace(task.options, scale=False), monitor=monitor)
        for batch in _batches(A, positions((lower < x) & (x < upper))):
            columns = A.take_columns(batch)
            rows, row_of_entry = np.unique(columns.indices, return_inverse=True)
            if len(batch) - len(rows) >= LEAST_SURPLUS * len(batch):
                part = SparseMatrix(len(rows), columns.indptr, row_of_entry, columns.data)
                x[batch] = _pushed(part, x[batch], lower[batch], upper[batch], task)


def _batches(A: SparseMatrix, inside: Indices) -> list[Indices]:
    """A block is a component of these variables without the common rows. Only those with loose variables count."""
    if len(inside) < FEWEST_BATCHES * BATCH:
        return []
    part = A.take_columns(inside)
    is_member = np.concatenate((part.row_lengths() < COMMON_ROW, np.ones(len(inside), bool)))
    block_of_row, block = np.split(components(part, is_member.astype(np.int8)), [A.rows])
    variables, rows = (np.bincount(of, minlength=len(is_member)) for of in (block, block_of_row))
    chosen = positions(((variables > rows) & (FEWEST_BATCHES * variables <= len(inside)))[block])
    chosen = chosen[np.argsort(block[chosen], kind="stable")]
    starts = positions(np.diff(block[chosen]) != 0) + 1
    cuts = starts[np.diff(starts // BATCH, prepend=0) > 0]
    return np.split(inside[chosen], cuts) if len(cuts) + 1 >= FEWEST_BATCHES else []


def _pushed(A: SparseMatrix, x: Reals, lower: Reals, upper: Reals, task: Task) -> Reals:
    """A vertex with the same Ax."""
    activities = A.times(x)
    runner = Runner(Problem(reals(A.columns), 0.0, A, activities, activities, lower, upper), task)
    loose = start_pushes(runner, np.concatenate((x, activities)), identity(A.columns))
    runner.run(PrimalPushes(runner.state, runner.row, loose[::-1].copy()), "primal push")
    pushed: Reals = np.clip(runner.state.values()[: A.columns], lower, upper)
    return pushed
