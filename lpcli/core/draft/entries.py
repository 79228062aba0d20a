"""The matrix of a draft."""

from typing import NamedTuple

import numpy as np

from lpcli.core import inputs
from lpcli.core.draft.slots import Slots
from lpcli.numeric.arrays import Indices, Reals, positions
from lpcli.numeric.sparse import SparseMatrix, from_entries


class Entries(NamedTuple):
    """Entry k has `values[k]`, in the slots `rows[k]` and `columns[k]`."""

    rows: Indices
    columns: Indices
    values: Reals


class DraftEntries:
    """Lists the entries that came with new lines, and those that were `overwritten`, each in the order of the calls."""

    def __init__(self, rows: Slots, columns: Slots) -> None:
        self._rows, self._columns = rows, columns
        self.added: list[Entries] = []
        self.overwritten: list[Entries] = []

    def applied_to(self, A: SparseMatrix) -> SparseMatrix:
        if self.added:
            A = A.joined(from_entries(self._rows.size, self._columns.size, *_together(self.added)))
        if self.overwritten:
            A = _overwritten(A, _together(self.overwritten))
        if (is_kept := self._columns.kept()) is not None:
            A = A.take_columns(positions(is_kept))
        if (is_kept := self._rows.kept()) is not None:
            A = A.take_rows(positions(is_kept))
        return A


def column_of_entries(A: SparseMatrix) -> Indices:
    return np.arange(A.columns, dtype=np.int32).repeat(A.column_lengths())


def _together(parts: list[Entries]) -> Entries:
    return parts[0] if len(parts) == 1 else Entries(*map(np.concatenate, zip(*parts, strict=True)))


def _overwritten(A: SparseMatrix, new: Entries) -> SparseMatrix:
    """Of several values for one place the last holds, and a zero removes the entry."""
    rows, columns, values = _together([Entries(A.indices, column_of_entries(A), A.data), new])
    places, latest = np.unique((columns * np.int64(A.rows) + rows)[::-1], return_index=True)
    column_of, row_of = np.divmod(places, max(A.rows, 1))
    return inputs.matrix(from_entries(A.rows, A.columns, row_of, column_of, values[::-1][latest]))
