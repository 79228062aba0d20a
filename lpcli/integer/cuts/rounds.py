"""Rounds of separation, until the bound stalls."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from lpcli.core.answers import Solution
from lpcli.core.states import BASIC
from lpcli.core.status import Failed
from lpcli.integer.cutoff import Cutoff
from lpcli.integer.cuts.aggregation import separate_aggregations
from lpcli.integer.cuts.cliques import separate_cliques
from lpcli.integer.cuts.cutter import Cutter
from lpcli.integer.cuts.finishing import Finisher
from lpcli.integer.cuts.gomory import separate_gomory
from lpcli.integer.cuts.implied_bounds import separate_implied_bounds
from lpcli.integer.cuts.point import LpPoint
from lpcli.integer.cuts.pool import CutPool
from lpcli.integer.cuts.zero_half import separate_zero_half
from lpcli.integer.domain.domain import Domain
from lpcli.integer.domain.implications import Implications
from lpcli.integer.parts import Parts
from lpcli.integer.program import Bounds, Program
from lpcli.integer.reduced import Reduced
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.methods.task import Task
from lpcli.numeric.arrays import Codes, Indices, indices, reals
from lpcli.system import costs

SEPARATORS: dict[str, Callable[[Cutter], None]] = {
    "implied_bound_cuts": separate_implied_bounds,
    "clique_cuts": separate_cliques,
    "mir_cuts": separate_aggregations,
    "gomory_cuts": separate_gomory,
    "zero_half_cuts": separate_zero_half,
}
WORK, WORK_PER_ENTRY = 5e5, 150  # of a separator in one round, and more for each entry of the matrix
FADING, LEAST_EFFORT = 0.3, 0.02  # that shrinks after each round in which none of its cuts is chosen
ENTRIES, ENTRIES_PER_ENTRY = 1000, 0.5  # likewise, of the cuts that one round adds
STALLED, PATIENCE = 0.005, 3  # so many rounds in a row that each add less than this share to what all have gained
GAP_WEIGHT = 3.0  # progress in closing the gap counts less than that, since the best point may be poor
ROUND_WORK = 5e5  # what a round costs in the interpreter
LIVES = 2  # rounds that a cut may stay in the relaxation while it is slack


class CutRounds:
    """`program` has the cuts as its last rows, and `basis` is optimal for it, unless the cuts have left no point.

    It begins as that of `reduced`, or as one that has `earlier` cuts too, which stay. The domain is at the root.
    """

    def __init__(
        self, reduced: Reduced, domain: Domain, basis: Codes, parts: Parts, task: Task, earlier: Program | None = None
    ) -> None:
        self._uncut = self.program = earlier or reduced.program
        self.basis, self._domain, self._parts, self._task = basis, domain, parts, task
        self._simplex = LiveSimplex(self.program.columns, self.program.rows, basis, reduced.scale)
        self._pool, self._implications = CutPool(self.program.columns), Implications(domain)
        self._cuts, self._lives = indices(0), reals(0)  # how many more rounds each may be slack
        self._efforts = reals(len(SEPARATORS), 1.0)
        self.rounds = 0

    @property
    def is_infeasible(self) -> bool:
        """Whether probing has proved that."""
        return bool(self._implications.is_infeasible)

    @property
    def is_tight(self) -> NDArray[np.bool_]:
        """For each cut."""
        is_tight: NDArray[np.bool_] = self.basis[self._uncut.columns + self._uncut.rows :] != BASIC
        return is_tight

    @property
    def lengths(self) -> Indices:
        return self.program.problem.A.row_lengths()[self._uncut.rows :]

    def run(self, most_rounds: int, cutoff: Cutoff, earlier_gain: float, node: Bounds | None = None) -> float:
        """At the root, or at a node. Returns how much the objective has gained by cuts, with the earlier gain.

        The cuts that are tight in the end stay from then on, and the others go.
        """
        vertex = self.reoptimise(node)
        objectives = [self.objective(vertex)]
        while vertex and len(objectives) <= most_rounds and not _is_done(objectives, cutoff, earlier_gain):
            if not self._adds_cuts(vertex):
                break
            vertex = self.reoptimise(node)
            objectives.append(self.objective(vertex))
        self.keep(self.is_tight | np.isinf(self._lives))
        self._lives[:] = np.inf
        return earlier_gain + (objectives[-1] - objectives[0] if vertex else 0.0)

    def reoptimise(self, node: Bounds | None = None) -> Solution | None:
        answer = None
        with self._parts.timed("relaxations"), suppress(Failed):
            self._simplex.load(self.program.within_integer(*(node or self._domain.bounds())).problem, self._task)
            answer = self._simplex.reoptimise()
        self._take_basis()
        return answer if isinstance(answer, Solution) else None

    def objective(self, vertex: Solution | None) -> float:
        problem = self._uncut.problem
        return np.inf if vertex is None else float(np.sum(problem.c * vertex.x) + problem.constant)

    def keep(self, stays: NDArray[np.bool_], added: Indices | None = None) -> None:
        """Only these cuts, and then those that are added from the pool."""
        added = indices(0) if added is None else added
        np.asarray(self._pool.is_in_lp)[self._cuts[~stays]] = False
        if not stays.all():
            self._simplex.drop_rows(np.concatenate((np.ones(self._uncut.rows, np.bool_), stays)))
        self._simplex.add_rows(len(added))
        self._cuts = np.concatenate((self._cuts[stays], added))
        self._lives = np.concatenate((self._lives[stays], reals(len(added), LIVES)))
        self._take_basis()
        limits = reals(len(self._cuts), -np.inf), np.take(self._pool.limit, self._cuts)
        self.program = self._uncut.with_rows(self._pool.rows(self._cuts), *limits)

    def _adds_cuts(self, vertex: Solution) -> bool:
        self.rounds += 1
        self._separate(vertex)
        chosen = self._pool.choose(vertex.x, int(ENTRIES + ENTRIES_PER_ENTRY * self._uncut.problem.A.nonzeros))
        if self.is_infeasible or not len(chosen):
            return False
        is_useful = np.isin(np.arange(len(SEPARATORS)), np.take(self._pool.origin, chosen))
        self._efforts = np.clip(np.where(is_useful, 1.0 / FADING, FADING) * self._efforts, LEAST_EFFORT, 1.0)
        self._lives = np.where(self.is_tight, np.maximum(self._lives, LIVES), self._lives - 1)
        self.keep(self._lives >= 0, chosen)
        return True

    def _separate(self, vertex: Solution) -> None:
        point, deadline = LpPoint(self.program, self._domain, vertex.x), self._task.monitor.deadline
        finisher = Finisher(point, self._pool, self._domain.witness)
        seed = self._task.options.seed + self.rounds
        cutter = Cutter(finisher, self._implications, self._simplex, self._parts.is_on("cover_cuts"), seed)
        work = WORK + WORK_PER_ENTRY * self._uncut.problem.A.nonzeros
        for number, (name, separate) in enumerate(SEPARATORS.items()):
            deadline.check()
            if self._parts.is_on(name):
                cutter.most_work, self._pool.separator = point.work + int(self._efforts[number] * work), number
                with self._parts.timed(name) as tally:
                    found = finisher.found
                    separate(cutter)
                    tally.found += finisher.found - found
        deadline.spend(costs.SIMPLEX_KERNELS.of(entries=point.work + ROUND_WORK))

    def _take_basis(self) -> None:
        basis = self._simplex.basis()
        assert basis is not None
        self.basis = basis


def _is_done(objectives: list[float], cutoff: Cutoff, earlier_gain: float) -> bool:
    """Progress is measured against what cuts have gained, or against the gap that is left if that is small."""
    if len(objectives) <= PATIENCE or cutoff.prunes(objectives[-1]):
        return bool(cutoff.prunes(objectives[-1]))
    measure = min(earlier_gain + objectives[-1] - objectives[0], GAP_WEIGHT * (cutoff.enough - objectives[-1]))
    return bool(objectives[-1] - objectives[-1 - PATIENCE] <= PATIENCE * STALLED * measure)
