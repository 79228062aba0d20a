"""What branching on each column has brought so far (Achterberg and Berthold 2009, hybrid branching)."""

import cython
import numpy as np

if not cython.compiled:
    from lpcli.numeric.arrays import Index, Reals

LEAST_SHARE = 1e-3  # of the mean: a side that gains nothing still lets the other side count
# The gain of the objective decides. These break its ties, which is all there is where the objective does not move.
CONFLICT_WEIGHT, INFERENCE_WEIGHT, CUTOFF_WEIGHT = 1e-2, 1e-4, 1e-4
CONFLICT_GROWTH = 1.02  # of what a conflict counts, from one to the next, so that old ones fade


class Pseudocosts:
    """The `table` has a column for each literal, whose branch raises its bound, and a last one for the `total`.

    `gain` adds up the rise of the objective for each unit of distance, over so many `samples`. `inferences` and
    `cutoffs` add up the bounds that followed and the dead ends, over so many `trials`.
    """

    def __init__(self, columns: Index) -> None:
        self.total: Index = 2 * columns
        self.table = np.zeros((6, self.total + 1))
        self.gain, self.samples, self.inferences, self.cutoffs, self.trials, self.conflicts = self.table
        self.bump: float = 1.0

    def observe(self, literal: Index, gain: float, distance: float) -> None:
        rate = max(gain, 0.0) / distance
        self.gain[literal] += rate
        self.samples[literal] += 1
        self.gain[self.total] += rate
        self.samples[self.total] += 1

    def observe_trial(self, literal: Index, inferences: Index, is_cut_off: bool) -> None:
        self.inferences[literal] += inferences
        self.cutoffs[literal] += is_cut_off
        self.trials[literal] += 1
        self.inferences[self.total] += inferences
        self.cutoffs[self.total] += is_cut_off
        self.trials[self.total] += 1

    def observe_conflict(self, literal: Index) -> None:
        self.conflicts[literal] += self.bump
        self.conflicts[self.total] += self.bump

    def age_conflicts(self) -> None:
        self.bump *= CONFLICT_GROWTH
        if self.bump > 1 / LEAST_SHARE:
            for literal in range(self.total + 1):
                self.conflicts[literal] /= self.bump
            self.bump = 1.0

    def ratio(self, sums: Reals, counts: Reals, literal: Index) -> float:
        """The literal's mean; without samples, that of all."""
        k = literal if counts[literal] > 0 else self.total
        mean: float = sums[k] / max(counts[k], 1.0)
        return mean

    def rate(self, literal: Index) -> float:
        return self.ratio(self.gain, self.samples, literal)

    def mean_rate(self) -> float:
        return self.rate(self.total)

    def least_samples(self, j: Index) -> float:
        samples: float = min(self.samples[2 * j], self.samples[2 * j + 1])
        return samples

    def score(self, j: Index, down: float, up: float) -> float:
        """Of branching on a column whose two children would raise the objective by so much."""
        inferences = product(
            self.ratio(self.inferences, self.trials, 2 * j + 1),
            self.ratio(self.inferences, self.trials, 2 * j),
            self.ratio(self.inferences, self.trials, self.total),
        )
        cutoffs = product(
            self.ratio(self.cutoffs, self.trials, 2 * j + 1),
            self.ratio(self.cutoffs, self.trials, 2 * j),
            self.ratio(self.cutoffs, self.trials, self.total),
        )
        conflicts = product(self.conflicts[2 * j + 1], self.conflicts[2 * j], self.conflicts[self.total] / self.total)
        ties = CONFLICT_WEIGHT * conflicts + INFERENCE_WEIGHT * inferences + CUTOFF_WEIGHT * cutoffs
        return product(down, up, self.mean_rate()) + ties


def product(down: float, up: float, mean: float) -> float:
    """The product of the two sides in units of their mean, mapped into [0, 1)."""
    if not mean > 0.0:
        return 0.0
    score = max(down / mean, LEAST_SHARE) * max(up / mean, LEAST_SHARE)
    return 1.0 - 1.0 / (1.0 + score)
