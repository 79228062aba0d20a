"""Minimise cᵀx over a convex set that only an oracle knows (Yudin and Nemirovski 1976; Shor 1977; Khachiyan 1979)."""

import math
from collections.abc import Callable

from lpcli.methods.ellipsoid.shape import Ellipsoid
from lpcli.numeric.arrays import Reals

# Given x: None if x is in the set, else a and β such that aᵀx > β, while aᵀz ≤ β for every z in the set.
Oracle = Callable[[Reals], tuple[Reals, float] | None]


class Search:
    """The ellipsoid always holds every point of the set, within the ball, that is better than `best`."""

    def __init__(self, c: Reals, oracle: Oracle, radius: float, deep: bool = True) -> None:
        self.c, self.oracle, self.radius, self.deep = c, oracle, radius, deep
        self.ellipsoid = Ellipsoid(len(c), radius)
        self.best: Reals | None = None
        self.upper_bound, self.lower_bound = math.inf, -radius * math.sqrt(c @ c)
        self.cuts = 0
        self.kind = "start"  # of the last cut

    def step(self) -> bool:
        """Cut once. False if nothing is left: then `best` is optimal, or there is no point in the ball."""
        ellipsoid = self.ellipsoid
        self.kind, a, excess = self._separate(ellipsoid.centre)
        if not ellipsoid.cut(a, excess, self.deep):
            self.lower_bound = self.upper_bound
            return False
        self.cuts += 1
        if self.cuts % len(self.c) ** 2 == 0:  # in so many cuts, an axis grows by at most √e
            ellipsoid.trim(self.radius + math.sqrt(ellipsoid.centre @ ellipsoid.centre))
        return True

    def _separate(self, x: Reals) -> tuple[str, Reals, float]:
        """A cut at x: its kind, its normal, and by how much x violates it."""
        if violated := self.oracle(x):
            return "constraint", violated[0], float(violated[0] @ x) - violated[1]
        if (distance := math.sqrt(x @ x)) > self.radius:
            return "ball", x / distance, distance - self.radius
        objective = float(self.c @ x)
        if objective < self.upper_bound:
            self.best, self.upper_bound = x, objective
        self.lower_bound = max(self.lower_bound, min(objective - self.ellipsoid.width(self.c), self.upper_bound))
        return "objective", self.c, objective - self.upper_bound
