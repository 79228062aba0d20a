"""Which of a model's rows and columns were there at its last solve, and where."""

import numpy as np
from numpy.typing import NDArray

from lpcli.numeric.arrays import Element, Indices, identity


class Origins:
    """Today's rows, or columns, are those of the `earlier` ones that are left, followed by so many `added` ones."""

    def __init__(self, count: int) -> None:
        self.earlier, self.added = count, 0
        self.left: Indices | None = None  # their earlier positions, unless all are

    def count(self) -> int:
        return (self.earlier if self.left is None else len(self.left)) + self.added

    def keep(self, is_kept: NDArray[np.bool_]) -> None:
        left = identity(self.earlier) if self.left is None else self.left
        self.left, self.added = left[is_kept[: len(left)]], int(np.count_nonzero(is_kept[len(left) :]))

    def carry(self, values: NDArray[Element], fill: float) -> NDArray[Element]:
        """From a value for each earlier one to a value for each of today's."""
        kept = values if self.left is None else values[self.left]
        carried = np.empty(len(kept) + self.added, values.dtype)
        carried[: len(kept)], carried[len(kept) :] = kept, fill
        return carried


class Renumbering:
    """`has_other_entries` says whether an entry of the matrix has been overwritten too."""

    def __init__(self, columns: int, rows: int) -> None:
        self.columns, self.rows = Origins(columns), Origins(rows)
        self.has_other_entries = False

    def are_only_additions(self) -> bool:
        return self.columns.left is None and self.rows.left is None and not self.has_other_entries

    def carry(self, values: NDArray[Element], for_columns: float, for_rows: float) -> NDArray[Element]:
        """Likewise for all variables: the columns, then the rows."""
        of_columns, of_rows = values[: self.columns.earlier], values[self.columns.earlier :]
        return np.concatenate((self.columns.carry(of_columns, for_columns), self.rows.carry(of_rows, for_rows)))
