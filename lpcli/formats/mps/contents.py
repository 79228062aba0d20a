"""What an MPS file has said, and the model that it means."""

from collections.abc import Callable
from itertools import compress
from typing import TypeAlias

import numpy as np

from lpcli.core.inputs import INFINITE_BOUND
from lpcli.core.model import Model, Sense, SpareObjective
from lpcli.core.wording import counted
from lpcli.formats.mps.bounds import MpsBounds
from lpcli.formats.mps.columns import MpsColumns
from lpcli.formats.mps.rows import MpsRows
from lpcli.formats.text import code_page_warnings, quote
from lpcli.numeric.arrays import Reals, reals
from lpcli.numeric.sparse import SparseMatrix

Addition: TypeAlias = Callable[[float, float], float]


class Contents:
    def __init__(self) -> None:
        self.name = ""
        self.sense: Sense | None = None
        self.comment_maximises = False
        self.rows = MpsRows()
        self.columns = MpsColumns(self.rows)
        self.bounds = MpsBounds(self.columns)

    def objective_row(self, name: bytes | None) -> int | None:
        """The N row of that name or, without a name, the first N row."""
        candidates = np.flatnonzero(self.rows.kind.array() == ord("N"))
        if name is not None:
            candidates = candidates[candidates == self.rows.names.find(name, 0, len(name))]
        return int(candidates[0]) if len(candidates) else None

    def model(self, objective: int | None, add_exactly: Addition | None) -> Model:
        """The model with this N row as its objective. The other N rows are spare objectives."""
        self.bounds.cover_columns()
        row_names, column_names = self.rows.names.decoded(), self.columns.names.decoded()
        is_constraint = self.rows.place.array() >= 0
        sides = _given_or(self.rows.side.array(), 0.0)
        row_lower, row_upper = _row_bounds(self.rows, sides, add_exactly)
        model = Model(
            self._costs(objective),
            self._matrix(),
            row_lower[is_constraint],
            row_upper[is_constraint],
            *self._column_bounds(),
            sense=self.sense or ("max" if self.comment_maximises else "min"),
            constant=0.0 if objective is None else 0.0 - sides[objective],
            name=self.name,
            objective_name="" if objective is None else row_names[objective],
            row_names=list(compress(row_names, is_constraint.tolist())),
            column_names=column_names,
            integer=self.columns.marked.array() | self.bounds.integer.array(),
            warnings=[*self._warnings(column_names), *self._free_row_warnings(objective)],
        )
        if spares := [i for i in np.flatnonzero(~is_constraint).tolist() if i != objective]:
            model.spare_objectives = {row_names[i]: SpareObjective({}, 0.0 - float(sides[i])) for i in spares}
            self._fill_spare_objectives(model, objective, row_names)
        return model

    def _fill_spare_objectives(self, model: Model, objective: int | None, row_names: list[str]) -> None:
        entries = self.columns.cost_row.array(), self.columns.cost_column.array(), self.columns.cost.array()
        is_spare = entries[0] != objective
        for i, j, cost in zip(*(part[is_spare].tolist() for part in entries), strict=True):
            model.spare_objectives[row_names[i]].costs[model.column_names[j]] = cost

    def _costs(self, objective: int | None) -> Reals:
        costs = reals(self.columns.names.size)
        if objective is not None:
            chosen = self.columns.cost_row.array() == objective
            costs[self.columns.cost_column.array()[chosen]] = self.columns.cost.array()[chosen]
        return costs

    def _matrix(self) -> SparseMatrix:
        columns = self.columns
        indptr = np.concatenate((columns.start.array(), [columns.index.size]))
        return SparseMatrix(self.rows.constraints, indptr, columns.index.array(), columns.value.array())

    def _column_bounds(self) -> tuple[Reals, Reals]:
        lower, upper = self.bounds.lower.array(), self.bounds.upper.array()
        binary = (self.columns.marked.array() != 0) & np.isnan(lower) & np.isnan(upper)
        return _given_or(lower, np.where(upper < 0, -np.inf, 0.0)), _given_or(upper, np.where(binary, 1.0, np.inf))

    def _warnings(self, column_names: list[str]) -> list[str]:
        warnings = code_page_warnings(self.rows.names.spellings, self.columns.names.spellings)
        if self.comment_maximises and self.sense is None:
            warnings.append(
                "maximising, because the first line is the comment *SENSE:Maximize. "
                "If PuLP 4 wrote the file, its costs are already negated: minimise it instead"
            )
        sets = {"RHS": self.rows.side_set, "RANGES": self.rows.range_set, "BOUNDS": self.bounds.chosen}
        warnings += [
            f"only the first {section} set, {quote(first.name)}, is used: "
            f"ignored {counted(first.ignored, 'line')} of other sets"
            for section, first in sets.items()
            if first.ignored
        ]
        if undeclared := self.bounds.undeclared:
            warnings.append(
                f"BOUNDS names {counted(undeclared, 'column')} that COLUMNS lacks, taken to have no entries "
                f"(first: {quote(column_names[-undeclared].encode())} in line {self.bounds.first_undeclared_line})"
            )
        freed = np.flatnonzero(np.isnan(self.bounds.lower.array()) & (self.bounds.upper.array() < 0))
        if len(freed):
            warnings.append(
                f"the lower bound is taken as -infinity for {counted(len(freed), 'column')} with a negative upper "
                f"bound and no lower bound (first: {quote(column_names[freed[0]].encode())})"
            )
        return warnings

    def _free_row_warnings(self, objective: int | None) -> list[str]:
        """Name what the N rows hold that the model leaves out: the entries of a further one, and any range."""
        if objective is None:
            return []
        warnings, names, rows_of_entries = [], self.rows.names.spellings, self.columns.cost_row.array()
        dropped = rows_of_entries[rows_of_entries != objective]
        if len(dropped):
            warnings.append(
                f"the objective is the N row {quote(names[objective])}: ignored "
                f"{counted(len(set(dropped.tolist())), 'other N row')} with entries "
                f"(first: {quote(names[dropped.min()])}), except as a further objective"
            )
        ranged = np.flatnonzero((self.rows.place.array() < 0) & ~np.isnan(self.rows.range.array()))
        if len(ranged):
            warnings.append(
                f"an N row has no limits: ignored {counted(len(ranged), 'range')} (first: {quote(names[ranged[0]])})"
            )
        return warnings


def _row_bounds(rows: MpsRows, sides: Reals, add_exactly: Addition | None) -> tuple[Reals, Reals]:
    """With right-hand side b and range R: L is [b - |R|, b], G is [b, b + |R|], and E runs from b to b + R."""
    kind, ranges = rows.kind.array(), rows.range.array()
    is_equality = kind == ord("E")
    width = _given_or(np.abs(ranges), np.where(is_equality, 0.0, np.inf))
    downwards = (kind == ord("L")) | (is_equality & (ranges < 0))
    endless = width >= INFINITE_BOUND
    width[endless] = 0.0
    width[downwards] *= -1.0
    far_end = np.array(list(map(add_exactly, sides.tolist(), width.tolist()))) if add_exactly else sides + width
    far_end[endless] = np.where(downwards[endless], -np.inf, np.inf)
    return np.where(downwards, far_end, sides), np.where(downwards, sides, far_end)


def _given_or(values: Reals, default: Reals | float) -> Reals:
    return np.where(np.isnan(values), default, values)
