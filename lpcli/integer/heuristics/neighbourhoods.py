"""Parts of a program that are small enough for a short search of their own, and likely to hold a better point.

RENS keeps what the relaxation has whole (Berthold 2014), and RINS what it shares with the best point (Danna, Rothberg
and Le Pape 2005). How many columns they fix follows how the last searches went (Hendel 2022).
"""

import numpy as np

from lpcli.integer.program import NEARLY_WHOLE, Bounds, Program
from lpcli.numeric.arrays import Reals, positions

FIRST_SHARE, FIRST_CHANGE, LEAST_CHANGE = 0.15, 0.6, 0.2  # of the columns that are left free, and how that changes
LARGEST_SHARE = 0.7  # with more left free, the part is hardly easier than the whole


class Neighbourhoods:
    """They are within the bounds of a `program`, and leave a `share` of its open integer columns free."""

    def __init__(self, seed: int) -> None:
        self.share, self._change, self._random = FIRST_SHARE, FIRST_CHANGE, np.random.default_rng(seed)

    def around(self, program: Program, x: Reals, reduced_costs: Reals, best: Reals | None) -> Bounds | None:
        """RINS, or without a `best` point RENS. Of the columns that agree, those that are cheapest to move go free."""
        lower, upper = program.problem.lower.copy(), program.problem.upper.copy()
        open_columns = positions(program.is_integer & ~program.is_implied & (lower < upper))
        centre = np.clip(np.round(x if best is None else best), lower, upper)[open_columns]
        differences = np.abs(x[open_columns] - centre)
        differs = differences > NEARLY_WHOLE
        if np.count_nonzero(differs) >= LARGEST_SHARE * len(open_columns) and best is None:
            return None
        noise = self._random.uniform(1.0, 4.0, len(open_columns))
        eagerness = np.where(differs, -differences * noise, np.abs(reduced_costs[open_columns]) * noise)
        count = int(self.share * len(open_columns)) + 1
        fixed = np.lexsort((noise, eagerness))[max(count, np.count_nonzero(differs) if best is None else 0) :]
        lower[open_columns[fixed]] = upper[open_columns[fixed]] = centre[fixed]
        return lower, upper

    def learn(self, was_finished: bool) -> None:
        """A part that was searched to the end may grow, and any other must shrink."""
        factor = 1.0 + self._change
        self.share = min(self.share * factor, LARGEST_SHARE) if was_finished else self.share / factor
        self._change = max(0.8 * self._change, LEAST_CHANGE)
