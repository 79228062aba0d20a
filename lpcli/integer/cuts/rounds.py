"""Rounds of separation at the root, until the bound stalls."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np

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
WORK, WORK_PER_ENTRY = 2e6, 60  # of a separator in one round, and more for each entry of the matrix
ENTRIES, ENTRIES_PER_ENTRY = 1000, 0.5  # likewise, of the cuts that one round adds
STALLED, PATIENCE = 0.005, 3  # so many rounds in a row that each add less than this share to what all have gained
GAP_WEIGHT = 3.0  # progress in closing the gap counts less than that, since the best point may be poor
OLDEST = 2  # rounds that a cut may stay in the relaxation while it is slack


class CutRounds:
    """`program` has the cuts as its last rows, and `basis` is optimal for it, unless the cuts have left no point."""

    def __init__(self, reduced: Reduced, domain: Domain, basis: Codes, parts: Parts, task: Task) -> None:
        program = reduced.program
        self._uncut, self.program, self.basis, self._domain = program, program, basis, domain
        self._parts, self._task = parts, task
        self._simplex = LiveSimplex(program.columns, program.rows, basis, reduced.scale)
        self._pool, self._implications = CutPool(program.columns), Implications(domain)
        self._cuts, self._ages = indices(0), indices(0)
        self.rounds = 0

    @property
    def is_infeasible(self) -> bool:
        """Whether probing has proved that."""
        return bool(self._implications.is_infeasible)

    def run(self, most_rounds: int, cutoff: Cutoff, earlier_gain: float) -> float:
        """Returns how much the objective has gained by cuts, with those before a restart."""
        vertex = self._reoptimise()
        objectives = [self._objective(vertex)]
        while vertex and self.rounds < most_rounds and not _is_done(objectives, cutoff, earlier_gain):
            self.rounds += 1
            self._separate(vertex)
            entries = int(ENTRIES + ENTRIES_PER_ENTRY * self._uncut.problem.A.nonzeros)
            if self.is_infeasible or not len(chosen := self._pool.choose(vertex.x, entries)):
                break
            self._exchange(chosen, OLDEST)
            vertex = self._reoptimise()
            objectives.append(self._objective(vertex))
        if vertex:
            self._exchange(indices(0), 0)
        return earlier_gain + (objectives[-1] - objectives[0] if vertex else 0.0)

    def _objective(self, vertex: Solution | None) -> float:
        problem = self._uncut.problem
        return np.inf if vertex is None else float(np.sum(problem.c * vertex.x) + problem.constant)

    def _separate(self, vertex: Solution) -> None:
        point, deadline = LpPoint(self.program, self._domain, vertex.x), self._task.monitor.deadline
        finisher = Finisher(point, self._pool, self._domain.witness)
        seed = self._task.options.seed + self.rounds
        cutter = Cutter(finisher, self._implications, self._simplex, self._parts.is_on("cover_cuts"), seed)
        for name, separate in SEPARATORS.items():
            deadline.check()
            if self._parts.is_on(name):
                cutter.most_work = point.work + int(WORK + WORK_PER_ENTRY * self._uncut.problem.A.nonzeros)
                with self._parts.timed(name) as tally:
                    found = finisher.found
                    separate(cutter)
                    tally.found += finisher.found - found
        deadline.spend(costs.SIMPLEX_KERNELS.of(entries=point.work))

    def _exchange(self, chosen: Indices, oldest: int) -> None:
        """Drop the cuts that have been slack for longer than this, and add the chosen ones."""
        first = self._uncut.columns + self._uncut.rows
        self._ages = np.where(self.basis[first:] == BASIC, self._ages + 1, 0)
        stays = self._ages <= oldest
        np.asarray(self._pool.is_in_lp)[self._cuts[~stays]] = False
        if not stays.all():
            self._simplex.drop_rows(np.concatenate((np.ones(self._uncut.rows, np.bool_), stays)))
        self._simplex.add_rows(len(chosen))
        self._cuts = np.concatenate((self._cuts[stays], chosen))
        self._ages = np.concatenate((self._ages[stays], indices(len(chosen))))
        self._keep_basis()
        limits = reals(len(self._cuts), -np.inf), np.take(self._pool.limit, self._cuts)
        self.program = self._uncut.with_rows(self._pool.rows(self._cuts), *limits)

    def _reoptimise(self) -> Solution | None:
        answer = None
        with self._parts.timed("relaxations"), suppress(Failed):
            self._simplex.load(self.program.within_integer(*self._domain.bounds()).problem, self._task)
            answer = self._simplex.reoptimise()
        self._keep_basis()
        return answer if isinstance(answer, Solution) else None

    def _keep_basis(self) -> None:
        basis = self._simplex.basis()
        assert basis is not None
        self.basis = basis


def _is_done(objectives: list[float], cutoff: Cutoff, earlier_gain: float) -> bool:
    """Progress is measured against what cuts have gained, or against the gap that is left if that is small."""
    if len(objectives) <= PATIENCE or cutoff.prunes(objectives[-1]):
        return bool(cutoff.prunes(objectives[-1]))
    measure = min(earlier_gain + objectives[-1] - objectives[0], GAP_WEIGHT * (cutoff.enough - objectives[-1]))
    return bool(objectives[-1] - objectives[-1 - PATIENCE] <= PATIENCE * STALLED * measure)
