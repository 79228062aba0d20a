"""The changes that a user may make. Each checks only what is new, and one that is refused changes nothing."""

from types import EllipsisType
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from lpcli.core import inputs
from lpcli.core.draft.entries import AddedLines, DraftEntries, Entries
from lpcli.core.draft.lines import DraftLines
from lpcli.core.draft.selection import Selection
from lpcli.core.errors import ModelError
from lpcli.core.model import Model
from lpcli.core.sparse_faults import require_well_formed
from lpcli.numeric.arrays import Indices, Reals, indices
from lpcli.numeric.sparse import SparseMatrix

# New bounds, or ... to keep the present ones. None is refused, since it might be meant as "no limit".
Side: TypeAlias = ArrayLike | EllipsisType
NewNames = Any  # a name for each new row or column, or None


class Draft:
    """A model with the changes made to it so far. The model itself stays as it is."""

    def __init__(self, model: Model) -> None:
        self._matrix = model.matrix
        self.rows = DraftLines(model, model.names_of_rows, ("row_lower", "row_upper"))
        self.columns = DraftLines(model, model.names_of_columns, ("c", "column_lower", "column_upper", "integer"))
        self.entries = DraftEntries(self.rows.slots, self.columns.slots)

    def changes(self) -> dict[str, Any]:
        """The attributes that differ, for `Model.variant`. A later change may write into them."""
        changes = self.rows.changes() | self.columns.changes()
        if (matrix := self.entries.applied_to(self._matrix)) is not self._matrix:
            changes["matrix"] = matrix
        return changes

    def set_costs(self, columns: Selection, costs: ArrayLike) -> None:
        chosen = self.columns.select(columns)
        costs = inputs.finite_vector("costs", costs, len(chosen))
        self.columns.vector("c").put(chosen, costs)

    def set_column_bounds(self, columns: Selection, lower: Side, upper: Side) -> None:
        _set_bounds(self.columns, self.columns.select(columns), lower, upper)

    def set_integer(self, columns: Selection, flags: ArrayLike) -> None:
        chosen = self.columns.select(columns)
        flags = inputs.flags("flags", flags, len(chosen))
        self.columns.vector("integer").put(chosen, flags)

    def set_row_bounds(self, rows: Selection, lower: Side, upper: Side) -> None:
        _set_bounds(self.rows, self.rows.select(rows), lower, upper)

    def set_entries(self, rows: Selection, columns: Selection, values: ArrayLike) -> None:
        """Entry k is in `rows[k]` and `columns[k]`, and one row or one column stands for all."""
        i, j = self.rows.select(rows), self.columns.select(columns)
        if len(i) != len(j):
            if 1 not in (len(i), len(j)):
                raise ModelError(
                    f"each entry needs a row and a column, but there are {len(i)} rows and {len(j)} columns"
                )
            i, j = np.broadcast_arrays(i, j)
        self.entries.overwritten.append(Entries(i, j, inputs.finite_vector("values", values, len(i))))

    def add_columns(
        self, c: ArrayLike, A: Any, lower: ArrayLike, upper: ArrayLike, names: NewNames, integer: ArrayLike
    ) -> Indices:
        rows = self.rows.slots
        new = (
            _empty(rows.count, _count(c, lower, upper, names, integer))
            if A is None
            else inputs.matrix(_block(A, (-1, 1)))
        )
        if new.rows != rows.count:
            raise ModelError(f"A has {new.rows} rows, but the model has {rows.count}")
        c = inputs.finite_vector("c", c, new.columns)
        lower, upper = _bounds(lower, upper, new.columns)
        block = AddedLines(new.indptr, rows.at(new.indices), new.data)
        flags = integer if isinstance(integer, bool) else inputs.flags("integer", integer, new.columns)
        values = {"c": c, "column_lower": lower, "column_upper": upper, "integer": flags}
        return _add(self.columns, self.entries.of_new_columns, block, names, values)

    def add_rows(self, A: Any, lower: ArrayLike, upper: ArrayLike, names: NewNames) -> Indices:
        columns = self.columns.slots
        new = _empty(columns.count, _count(lower, upper, names)) if A is None else inputs.by_rows(_block(A, (1, -1)))
        if new.rows != columns.count:
            raise ModelError(f"A has {new.rows} columns, but the model has {columns.count}")
        lower, upper = _bounds(lower, upper, new.columns)
        block = AddedLines(new.indptr, columns.at(new.indices), new.data)
        return _add(self.rows, self.entries.of_new_rows, block, names, {"row_lower": lower, "row_upper": upper})


def _add(
    lines: DraftLines, blocks: list[AddedLines], block: AddedLines, names: NewNames, values: dict[str, Any]
) -> Indices:
    """Ctrl-C may come at any point. It must not leave a line without its values, or entries without their line."""
    count, size, earlier_blocks = len(block.indptr) - 1, lines.slots.size, len(blocks)
    names = lines.slots.checked_names(count, names)
    try:
        blocks.append(block)
        return lines.add(count, names, values)
    except BaseException:
        del blocks[earlier_blocks:]
        lines.take_back(size)
        raise


def _set_bounds(lines: DraftLines, chosen: Indices, lower: Side, upper: Side) -> None:
    sides = {}
    if lower is not ...:
        sides["lower"] = inputs.lower_bounds("lower", lower, len(chosen))
    if upper is not ...:
        sides["upper"] = inputs.upper_bounds("upper", upper, len(chosen))
    if not sides:
        raise ModelError("give lower, upper or both")
    for side, bounds in sides.items():
        lines.vector(f"{lines.slots.kind}_{side}").put(chosen, bounds)


def _bounds(lower: ArrayLike, upper: ArrayLike, count: int) -> tuple[Reals, Reals]:
    return inputs.lower_bounds("lower", lower, count), inputs.upper_bounds("upper", upper, count)


def _block(A: Any, shape_of_one: tuple[int, int]) -> Any:
    """A vector is one row or column."""
    if isinstance(A, SparseMatrix):
        return A
    array = A if hasattr(A, "tocsc") else inputs.numbers("A", A)
    if array.ndim == 1:
        require_well_formed("A", array)
        return array.reshape(tuple(array.shape[0] if side < 0 else side for side in shape_of_one))
    return array


def _empty(rows: int, columns: int) -> SparseMatrix:
    return SparseMatrix(rows, indices(columns + 1), (), ())


def _count(*arguments: Any) -> int:
    """The length of the first argument that is a sequence, or else 1."""
    return next((len(given) for given in arguments if _has_length(given)), 1)


def _has_length(given: Any) -> bool:
    return hasattr(given, "__len__") and np.iterable(given) and not isinstance(given, str)
