"""What a solve leaves for the next one: the scaled matrix, the basis, its factors and the pricing weights."""

import numpy as np

from lpcli.core.basis import Basis
from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.problem import Problem
from lpcli.core.states import AT_LOWER, BASIC
from lpcli.methods.scaling import Scaling
from lpcli.methods.simplex.driver import Simplex
from lpcli.methods.simplex.renumbering import Renumbering
from lpcli.methods.task import Task
from lpcli.numeric.arrays import Codes

MOST_GROWTH = 2.0  # a matrix with so many times the entries that it was scaled for is scaled afresh
# Once a model has grown, room is kept for this many more rows or columns, and for this share of those that it has.
ROOM, ROOM_SHARE = 48, 1 / 16


class WarmStart:
    """It holds nothing, or a basis, or a live simplex method. `changes` lead from their model to today's.

    `cold_work` is what the last solve from nothing took, if there has been one.
    """

    def __init__(self, model: Model, basis: Codes | None = None) -> None:
        self.cold_work: float | None = None
        self.changes, self._basis = Renumbering(model.columns, model.rows), basis
        self._live: tuple[Simplex, Scaling] | None = None
        self._scaled_for = 0
        self._gains_columns = self._gains_rows = False

    def has_basis_for(self, model: Model) -> bool:
        """Ctrl-C may have come between a change of the model and its entry in `changes`."""
        is_in_step = (self.changes.columns.count(), self.changes.rows.count()) == (model.columns, model.rows)
        return is_in_step and (self._live is not None or self._basis is not None)

    def basis(self) -> Codes | None:
        """For today's model: a new column rests at a bound, and a new row is basic."""
        earlier = self._live[0].form.basis() if self._live else self._basis
        return None if earlier is None else self.changes.carry(earlier, AT_LOWER, BASIC)

    def carried(self, model: Model, other: Model) -> "WarmStart":
        """From today's model to another, by the names of their rows and columns."""
        codes = self.basis() if self.has_basis_for(model) else None
        warm = WarmStart(other, None if codes is None else Basis.from_codes(model, codes).remains_in(other))
        warm.cold_work = self.cold_work
        return warm

    def learn(self, model: Model, basis: Codes | None, cold_work: float | None) -> None:
        """From a solve that did more than resume. The live method stays, unless that has ended at another basis."""
        self.cold_work = self.cold_work if cold_work is None else cold_work
        own = self.basis() if self._live and self.has_basis_for(model) else None
        if basis is not None and (own is None or not np.array_equal(basis, own)):
            self.changes, self._basis, self._live = Renumbering(model.columns, model.rows), basis.copy(), None

    def keep_only_basis(self) -> None:
        if self._live:
            self._basis, self._live = self._live[0].form.basis(), None

    def scaling(self, problem: Problem, options: Options) -> Scaling:
        """The earlier factors while they suit the matrix, since the LU factors and the weights depend on them."""
        if self._live and (kept := self._kept_scaling(*self._live, problem, options)):
            return kept
        self.keep_only_basis()
        self._scaled_for = problem.A.nonzeros
        return Scaling(problem) if options.scale else Scaling.by_one(problem)

    def simplex(self, scaling: Scaling, task: Task) -> Simplex:
        """At the last basis and with its factors, on the scaled problem."""
        problem, earlier = scaling.problem, self._live[0] if self._live else None
        if earlier and self.changes.are_only_additions() and earlier.form.has_room_for(problem):
            self._live, self.changes = (earlier, scaling), Renumbering(problem.A.columns, problem.A.rows)
            earlier.take_on(problem, task)
            return earlier
        simplex = self._rebuilt(earlier, problem, task)
        self._live, self.changes = (simplex, scaling), Renumbering(problem.A.columns, problem.A.rows)
        return simplex

    def _kept_scaling(self, simplex: Simplex, scaling: Scaling, problem: Problem, options: Options) -> Scaling | None:
        built_with = simplex.runner.task.options
        if not simplex.runner.is_factored or (built_with.scale, built_with.seed) != (options.scale, options.seed):
            return None
        if problem.A is scaling.original.A:
            return scaling.for_same_matrix(problem)
        if not options.scale:
            return Scaling.by_one(problem)
        if problem.A.nonzeros > MOST_GROWTH * self._scaled_for:
            return None
        row, column = self.changes.rows.carry(scaling.row, 0.0), self.changes.columns.carry(scaling.column, 0.0)
        return Scaling.extending(problem, row, column)

    def _rebuilt(self, earlier: Simplex | None, problem: Problem, task: Task) -> Simplex:
        """With new factors, but the old weights."""
        basis = self.basis()
        assert basis is not None
        self._gains_columns |= self.changes.columns.added > 0
        self._gains_rows |= self.changes.rows.added > 0
        room = self._gains_columns * _room(problem.A.columns), self._gains_rows * _room(problem.A.rows)
        simplex = Simplex(problem, task, room)
        simplex.start_from(basis)
        if earlier:
            simplex.runner.set_dual_weights(self.changes.carry(earlier.runner.dual_weights(), 1.0, 1.0))
        return simplex


def _room(count: int) -> int:
    return ROOM + int(ROOM_SHARE * count)
