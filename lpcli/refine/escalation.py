"""Precision escalation: go on with more precision, on as little of the model as needs it, until there is a verdict.

1. Corrections in floating point, from a vertex in twice the precision.
2. The same for each block that is still in doubt, as a model of its own.
3. Exact arithmetic, on a block that does not split any further.

A conflict that lies in the last digits of long numbers does not make a model infeasible: they give way.
"""

from dataclasses import replace
from functools import partial

import numpy as np
from numpy.typing import NDArray

from lpcli.core.answers import Solution
from lpcli.core.model import Model
from lpcli.core.states import BASIC
from lpcli.core.status import Status
from lpcli.core.wording import counted
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.methods.task import Task
from lpcli.numeric.arrays import Codes, Reals, reals
from lpcli.proof.check import Check
from lpcli.proof.finding import Finding
from lpcli.refine.blocks import Block, Partition, conflict_in_whole
from lpcli.refine.bound_shifting import BoundShifts
from lpcli.refine.confirming import on_true_limits
from lpcli.refine.corrections import Corrections
from lpcli.refine.support import unbounded


class Escalation:
    """It starts from a vertex, at which a `simplex` may stand already, and has got to `latest`. `eased` is the model
    with the limits that have given way, in this solve or in an earlier one.
    """

    def __init__(
        self,
        model: Model,
        check: Check,
        start: Solution,
        task: Task,
        simplex: LiveSimplex | None = None,
        eased: Model | None = None,
    ) -> None:
        self._model, self._check, self._task, self.eased = model, check, task, eased or model
        self._corrections = Corrections(check, start, task, simplex)
        self._settled: dict[tuple[bytes, ...], Finding] = {}

    @property
    def latest(self) -> Solution:
        return self._corrections.latest

    def settle(self) -> Finding:
        """If limits that gave way in an earlier solve lead to no verdict on the true ones, it starts from those."""
        finding = self._decided(self.eased)
        if finding.verdict is None or (finding.farkas is None and self.eased is self._model):
            return finding
        if nearby := self._giving_way(finding):
            return nearby
        self.eased = self._model
        return finding if finding.farkas is not None else self.settle()

    def _giving_way(self, finding: Finding) -> Finding | None:
        """Shift limits until no conflict is left. Returns the verdict, if long numbers account for all the shifts."""
        shifts = BoundShifts(self._model, self._check, self.eased)
        while finding.farkas is not None:
            if not shifts.give_way(finding.farkas, finding.margin, self.latest.x):
                return None
            finding = self._decided(shifts.eased)
        if not (finding.verdict and finding.point and shifts.explain(finding.point.x)):
            return None
        self.eased = shifts.eased
        return on_true_limits(self._check, finding)

    def _decided(self, model: Model) -> Finding:
        """On the numbers as they are. Each fault that floating point leaves takes a pivot with more precision."""
        finding = self._in_floating_point(model)
        if finding.verdict:
            return finding
        conflict, faults = self._corrections.false_conflict, self._corrections.look(self._check_of(model)).faults()
        if conflict is not None and np.count_nonzero(faults) > np.count_nonzero(conflict):
            self._corrections.run(self._check_of(_without(model, conflict != 0, self.latest.x)))
            self._corrections.look(self._check_of(model))
        return self._beyond_floating_point(model)

    def _in_floating_point(self, model: Model) -> Finding:
        """A ray gets its point from a solve without costs."""
        finding = self._corrections.run(self._check_of(model))
        if finding.ray is None:
            return finding
        feasibility = model.variant(c=reals(model.columns))
        start = self._corrections.run(self._check_of(feasibility))
        if start.verdict != Status.OPTIMAL or start.point is None:
            return start
        return unbounded(self._check_of(model), start.point.x, finding.ray, start.gives_way or finding.gives_way)

    def _beyond_floating_point(self, model: Model) -> Finding:
        """Split the model into its components if it has several; and else by the rows that do not bind."""
        check, vertex = self._check_of(model), self._corrections.vertex
        is_in_doubt = vertex.faults() | vertex.unresolved()
        if (partition := Partition(model, check, np.ones(model.rows, bool), is_in_doubt)).count > 1:
            return self._by_blocks(model, partition)
        binds = (vertex.basis[model.columns :] != BASIC) | (model.row_lower == model.row_upper)
        while (partition := Partition(model, check, binds | is_in_doubt[model.columns :], is_in_doubt)).count > 1:
            whole = self._by_blocks(model, partition)
            if whole.point is None or not (unsafe := partition.unsafe_links(whole)).any():
                return whole
            is_in_doubt[model.columns :] |= unsafe
        return _exactly(model, check, vertex.basis, self._task)

    def _by_blocks(self, model: Model, partition: Partition) -> Finding:
        findings = []
        for block in partition.blocks():
            findings.append(finding := self._settled_block(block))
            if finding.verdict == Status.INFEASIBLE:
                return conflict_in_whole(model, block, finding)
            if finding.verdict is None:
                return Finding()
        return partition.joined(findings)

    def _settled_block(self, block: Block) -> Finding:
        """Equal blocks, such as those of a model's periods or scenarios, are settled once."""
        if (key := block.key()) not in self._settled:
            check = self._check_of(block.model)
            self._settled[key] = Escalation(block.model, check, block.part_of(self.latest), self._task).settle()
        return self._settled[key]

    def _check_of(self, model: Model) -> Check:
        return self._check if model is self._model else Check(model.minimisation(), self._task.options.tol)


def _without(model: Model, are_left_out: NDArray[np.bool_], x: Reals) -> Model:
    """The model with these rows free, and their columns fixed. A false conflict stops the simplex method, and floating
    point can solve this rest at a small part of what it would cost with more precision.
    """
    is_fixed = model.matrix.magnitudes().transposed_times(are_left_out.astype(float)) > 0
    x = np.clip(x, model.column_lower, model.column_upper)
    return model.variant(
        row_lower=np.where(are_left_out, -np.inf, model.row_lower),
        row_upper=np.where(are_left_out, np.inf, model.row_upper),
        column_lower=np.where(is_fixed, x, model.column_lower),
        column_upper=np.where(is_fixed, x, model.column_upper),
    )


def _exactly(model: Model, check: Check, basis: Codes, task: Task) -> Finding:
    from lpcli.refine.exact.finding import exact_finding
    from lpcli.refine.exact.prover import Prover

    size = f"{counted(model.rows, 'row')} and {counted(model.columns, 'column')}"
    task.monitor.observer.note(f"Floating point cannot settle {size}; going on in exact arithmetic")
    return replace(exact_finding(model, check, task, partial(Prover.by_pivots, basis=basis)), exact=None)
