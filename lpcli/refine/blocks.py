"""Keep precision local: split a model into the blocks that are in doubt and the rest, and join their verdicts.

Rows that link blocks are left out, so each block is a model of its own. If the joined answer keeps those rows with room
to spare, they have no say, and the verdict is the whole model's.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpcli.core.answers import Ruling, Solution
from lpcli.core.model import Model
from lpcli.core.result import Certificate
from lpcli.core.states import BASIC
from lpcli.core.status import Status
from lpcli.numeric import accurate
from lpcli.numeric.arrays import Indices, Reals, codes, positions, reals
from lpcli.numeric.components import components
from lpcli.numeric.digits import tail_of
from lpcli.numeric.sparse import SparseMatrix
from lpcli.proof.check import Check
from lpcli.proof.finding import Finding
from lpcli.proof.limits import ROUNDING
from lpcli.refine.support import unbounded

Mask = NDArray[np.bool_]
LINKING = -1


class Block(NamedTuple):
    """Some of a model's columns and rows, as a `model` without a constant."""

    columns: Indices
    rows: Indices
    model: Model

    @classmethod
    def of(cls, whole: Model, columns: Indices, rows: Indices, by_rows: SparseMatrix) -> "Block":
        """`by_rows` is the whole matrix, transposed. The columns are in order, and the rows have no others."""
        lines = by_rows.take_columns(rows)
        matrix = SparseMatrix(len(columns), lines.indptr, np.searchsorted(columns, lines.indices), lines.data)
        limits = whole.row_lower[rows], whole.row_upper[rows], whole.column_lower[columns], whole.column_upper[columns]
        model = Model(whole.sign * whole.c[columns], matrix.transpose(), *limits)
        model.decimals = whole.decimals
        return cls(columns, rows, model)

    def part_of(self, vertex: Solution) -> Solution:
        assert vertex.basis is not None
        states = np.concatenate((vertex.basis[self.columns], vertex.basis[len(vertex.x) + self.rows]))
        return Solution(vertex.x[self.columns], vertex.y[self.rows], states)

    def key(self) -> tuple[bytes, ...]:
        """The same for blocks that have the same numbers."""
        model, A = self.model, self.model.matrix
        limits = model.row_lower, model.row_upper, model.column_lower, model.column_upper
        return tuple(array.tobytes() for array in (model.c, A.indptr, A.indices, A.data, *limits))


class Partition:
    """The rows that `are_active` hold columns together. Each such component with a column or a row that `is_in_doubt`
    is a block, and the others make one more. A row with columns in several blocks `is_linking`.
    """

    def __init__(self, model: Model, check: Check, are_active: Mask, is_in_doubt: Mask) -> None:
        self._model, self._check, self._by_rows = model, check, model.matrix.transpose()
        component = _components(model.matrix, are_active)
        is_doubted = np.isin(component, component[is_in_doubt])
        of_column = np.where(is_doubted, 1 + component, 0)[: model.columns]
        of_row = _block_of_rows(self._by_rows, of_column)
        self.is_linking: Mask = of_row == LINKING
        self._members = _grouped(of_column, of_row)
        self.count = len(self._members)

    def blocks(self) -> list[Block]:
        return [Block.of(self._model, *members, self._by_rows) for members in self._members]

    def joined(self, findings: Sequence[Finding]) -> Finding:
        """From each block's optimum or ray, the answer to the model without its linking rows."""
        columns, rows = self._model.columns, self._model.rows
        x, y, ray, basis = reals(columns), reals(rows), reals(columns), codes(columns + rows, BASIC)
        parts = [self._check.problem.constant, np.nan_to_num(tail_of(self._check.problem.constant))]
        for (own_columns, own_rows), finding in zip(self._members, findings, strict=True):
            assert finding.point is not None
            x[own_columns], y[own_rows] = finding.point.x, finding.point.y
            parts += finding.point.objective, finding.remainder
            if finding.basis is not None:
                basis[np.concatenate((own_columns, columns + own_rows))] = finding.basis
            elif finding.ray is not None and not ray.any():
                ray[own_columns] = finding.ray
        gives_way = any(finding.gives_way for finding in findings)
        if ray.any():
            return unbounded(self._check, x, ray, gives_way)
        point = self._check.measure(Solution(x, y, basis))._replace(objective=math.fsum(parts))
        remainder = math.fsum([*parts, -point.objective])
        return Finding(Status.OPTIMAL, point.ruling, point, remainder=remainder, gives_way=gives_way)

    def unsafe_links(self, whole: Finding) -> Mask:
        """The linking rows that the joined answer breaks, or keeps by no more than rounding."""
        assert whole.point is not None
        model = self._model
        is_safe = _has_room(model.matrix, whole.point.x, model.row_lower, model.row_upper)
        if whole.ray is not None:
            cone = (np.where(np.isinf(limits), limits, 0.0) for limits in (model.row_lower, model.row_upper))
            is_safe &= _has_room(model.matrix, whole.ray, *cone)
        return self.is_linking & ~is_safe


def conflict_in_whole(model: Model, block: Block, finding: Finding) -> Finding:
    """A block's proof that it is infeasible is one for the whole model."""
    farkas = reals(model.rows)
    farkas[block.rows] = finding.farkas
    return Finding(
        Status.INFEASIBLE, Ruling.YES, None, Certificate(farkas), margin=finding.margin, gives_way=finding.gives_way
    )


def _components(A: SparseMatrix, are_active: Mask) -> Indices:
    """The number of each column's component, and then of each row's."""
    is_member = np.concatenate((are_active, np.ones(A.columns, bool)))
    return np.roll(components(A, is_member.view(np.int8)), A.columns)


def _block_of_rows(by_rows: SparseMatrix, of_column: Indices) -> Indices:
    """An empty row goes with the first column."""
    of_row = np.full(by_rows.columns, of_column[0] if len(of_column) else 0)
    row_of_entry = np.repeat(np.arange(by_rows.columns), by_rows.column_lengths())
    of_row[row_of_entry] = of_column[by_rows.indices]
    of_row[row_of_entry[of_row[row_of_entry] != of_column[by_rows.indices]]] = LINKING
    return of_row


def _grouped(of_column: Indices, of_row: Indices) -> list[tuple[Indices, Indices]]:
    """The columns and the rows of each block. The rest comes last, so a conflict in a small block is found first."""
    blocks, inner = np.unique(of_column), positions(of_row != LINKING)

    def members(among: Indices, labels: Indices) -> list[Indices]:
        order = np.argsort(labels, kind="stable")
        return np.split(among[order], np.searchsorted(labels[order], blocks[1:]))

    columns = members(np.arange(len(of_column), dtype=np.int32), of_column)
    return list(zip(columns, members(inner, of_row[inner]), strict=True))[::-1]


def _has_room(A: SparseMatrix, x: Reals, lower: Reals, upper: Reals) -> Mask:
    sums = accurate.activities(A, x)
    has_room: Mask = np.minimum(sums.excess_over(lower), -sums.excess_over(upper)) >= 2 * ROUNDING * sums.terms
    return has_room
