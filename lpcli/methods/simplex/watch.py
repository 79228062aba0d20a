"""Ends a run of the simplex method that would otherwise go on for ever."""

import math
from dataclasses import dataclass

from lpcli.core.status import Failed
from lpcli.methods.simplex.engine import Engine

MOST_REVISITS = 100  # beyond one for each row: a perturbation or a shift often breaks a cycle after a few rounds
MOST_IDLE_CHECKS = 20  # fresh factors lead to a pivot or a conclusion at once, or after a change of phase
# The objective may stand still for this many pivots for each variable, and this many more. Whole solves take fewer.
PATIENCE_PER_VARIABLE = 50
PATIENCE = 1_000
CHECK_INTERVAL = 500  # pivots, beyond one for each row, between two checks: bound flips never ask for a refactoring
NOISE = 1e-13  # of the objective: a smaller change is rounding, not progress


@dataclass
class BestObjective:
    """The least objective of a phase, and how far above it the objective has been since it was set.

    In exact arithmetic the objective never rises. So a rise measures the noise of rounding and shifts, and only a
    larger fall is progress.
    """

    least: float
    rise: float = 0.0

    def is_beaten_by(self, objective: float) -> bool:
        return objective < self.least - max(self.rise, NOISE * abs(objective))


class Watch:
    """Raises `Failed` if bases keep recurring, if no pivots are made, or if `patience` of them make no progress."""

    def __init__(self, engine: Engine, patience: int | None = None) -> None:
        self._engine = engine
        self._patience = patience or PATIENCE + PATIENCE_PER_VARIABLE * engine.state.size
        self._best: dict[int, BestObjective] = {}  # by phase, so that going back and forth between them is no progress
        self._since_check = self._since_progress = self._idle_checks = 0
        engine.history.forget()

    def pivots_until_check(self) -> int:
        return CHECK_INTERVAL + self._engine.state.rows - self._since_check

    def count(self, pivots: int) -> None:
        self._since_check += pivots
        self._since_progress += pivots

    def check(self) -> None:
        engine = self._engine
        self._idle_checks = 0 if self._since_check else self._idle_checks + 1
        self._since_check = 0
        objective = engine.objective()
        self._note(objective)
        if engine.history.revisits > MOST_REVISITS + engine.state.rows:
            raise Failed("the simplex method keeps returning to the same bases")
        if self._since_progress > self._patience or self._idle_checks > MOST_IDLE_CHECKS or math.isnan(objective):
            raise Failed("the simplex method makes no progress")

    def _note(self, objective: float) -> None:
        best = self._best.get(self._engine.phase)
        if best is None or best.is_beaten_by(objective):
            self._best[self._engine.phase], self._since_progress = BestObjective(objective), 0
        else:
            best.rise = max(best.rise, objective - best.least)
