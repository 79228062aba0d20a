"""The matrix of a draft."""

from typing import NamedTuple

import numpy as np

from lpcli.core import inputs
from lpcli.core.draft.slots import Slots
from lpcli.numeric.arrays import Indices, Reals, identity, positions
from lpcli.numeric.sparse import SparseMatrix, from_entries


class Entries(NamedTuple):
    """Entry k has `values[k]`, in the slots `rows[k]` and `columns[k]`."""

    rows: Indices
    columns: Indices
    values: Reals


class AddedLines(NamedTuple):
    """The entries of the lines that one call has added, as in a `SparseMatrix`, with the slots of the lines across."""

    indptr: Indices
    slots: Indices
    values: Reals


class DraftEntries:
    """Lists the entries that came with new lines, and those that were `overwritten`, each in the order of the calls."""

    def __init__(self, rows: Slots, columns: Slots) -> None:
        self._rows, self._columns = rows, columns
        self.of_new_rows: list[AddedLines] = []
        self.of_new_columns: list[AddedLines] = []
        self.overwritten: list[Entries] = []

    def applied_to(self, A: SparseMatrix) -> SparseMatrix:
        if self.of_new_columns:  # they may have entries in the new rows, which the next step counts in
            A = A.beside(_side_by_side(self.of_new_columns, self._rows.size))
        if self.of_new_rows:
            A = A.above(_side_by_side(self.of_new_rows, self._columns.size).transpose())
        if self.overwritten:
            A = _overwritten(A, self.overwritten)
        if (is_kept := self._columns.kept()) is not None:
            A = A.take_columns(positions(is_kept))
        if (is_kept := self._rows.kept()) is not None:
            A = A.take_rows(positions(is_kept))
        return A


def _side_by_side(blocks: list[AddedLines], height: int) -> SparseMatrix:
    if len(blocks) == 1:
        return SparseMatrix(height, *blocks[0])
    indptrs, slots, values = zip(*blocks, strict=True)
    lengths = np.concatenate([[0], *(indptr[1:] - indptr[:-1] for indptr in indptrs)])
    return SparseMatrix(height, lengths.cumsum(), np.concatenate(slots), np.concatenate(values))


def _overwritten(A: SparseMatrix, changes: list[Entries]) -> SparseMatrix:
    """Of several values for one place the last holds, and a zero removes the entry."""
    old = Entries(A.indices, identity(A.columns).repeat(A.column_lengths()), A.data)
    rows, columns, values = map(np.concatenate, zip(old, *changes, strict=True))
    places, latest = np.unique((columns * np.int64(A.rows) + rows)[::-1], return_index=True)
    column_of, row_of = np.divmod(places, max(A.rows, 1))
    return inputs.matrix(from_entries(A.rows, A.columns, row_of, column_of, values[::-1][latest]))
