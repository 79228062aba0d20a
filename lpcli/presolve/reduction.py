"""Presolve by rules, as a step of the flow (Andersen and Andersen 1995)."""

import numpy as np

from lpcli.core.answers import Answer, Farkas, Ray, Solution
from lpcli.core.problem import Problem
from lpcli.core.states import BASIC
from lpcli.numeric.arrays import Codes, Reals, codes, reals
from lpcli.presolve.activity import ForcingRow, RedundantRow
from lpcli.presolve.columns import AbsorbingColumn, DominatedColumn, FixedColumn
from lpcli.presolve.parallel import ParallelColumns, ParallelRows
from lpcli.presolve.presolver import Presolver
from lpcli.presolve.pressed import PressedColumn
from lpcli.presolve.recovery import Recovery
from lpcli.presolve.rows import EmptyRow, SingletonRow
from lpcli.presolve.rule import Contradiction
from lpcli.presolve.slacks import SlackColumn
from lpcli.presolve.substitution import DoubletonEquation, ImpliedFreeColumn
from lpcli.presolve.workspace import Workspace
from lpcli.system.deadline import Deadline

ROW_RULES = (EmptyRow, SingletonRow, RedundantRow, ForcingRow, DoubletonEquation)
COLUMN_RULES = (FixedColumn, DominatedColumn, AbsorbingColumn)
SWEEPS = (ImpliedFreeColumn, PressedColumn, SlackColumn, ParallelRows, ParallelColumns)


class Reduction:
    """`problem` is what the rules leave. If they met a contradiction, `farkas` proves that problem infeasible.

    `work` is the number of entries that they visited. Unless `is_complete`, they stopped at their limit of work.
    """

    def __init__(self, original: Problem, deadline: Deadline) -> None:
        workspace = Workspace(original)
        self._shape = original.A.rows, original.A.columns
        self._presolver = Presolver(workspace, ROW_RULES, COLUMN_RULES, SWEEPS)
        contradiction = None
        try:
            self._presolver.reduce(deadline)
        except Contradiction as found:
            contradiction = found
        self.work, self.is_complete = workspace.work, workspace.work < self._presolver.most_work
        self.problem = workspace.remainder()
        workspace.resize(0)
        self.rows, self.columns = workspace.rows.survivors(), workspace.columns.survivors()
        self.rounding_scales = workspace.rounding_scales()
        self.farkas = None
        if contradiction:
            self.farkas = Farkas(np.array([contradiction.multipliers.get(row, 0.0) for row in self.rows.tolist()]))

    def removed(self) -> dict[str, int]:
        return {rule.label: rule.applied for rule in self._presolver.rules if rule.applied}

    def restore(self, answer: Answer) -> Answer:
        no_x, no_y = reals(len(self.columns)), reals(len(self.rows))
        match answer:
            case Solution(x, y, basis):
                return self._undo(x, y, basis, data_weight=1.0)
            case Farkas(y):
                return Farkas(self._undo(no_x, y, None, data_weight=0.0).y)
            case Ray(x, direction):
                return Ray(self._undo(x, no_y, None, 1.0).x, self._undo(direction, no_y, None, 0.0).x)

    def _undo(self, x: Reals, y: Reals, basis: Codes | None, data_weight: float) -> Solution:
        rows, columns = self._shape
        all_x, all_y, all_z, states = reals(columns), reals(rows), reals(columns), codes(columns + rows, BASIC)
        all_x[self.columns], all_y[self.rows] = x, y
        all_z[self.columns] = data_weight * self.problem.c - self.problem.A.transposed_times(y)
        if basis is not None:
            states[np.concatenate((self.columns, columns + self.rows))] = basis
        self._presolver.undo(Recovery(all_x, all_y, all_z, states, basis is not None, data_weight))
        return Solution(all_x, all_y, None if basis is None else states)
