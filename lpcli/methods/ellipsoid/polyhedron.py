"""A linear program as inequalities alone, and its duals from the inequalities that a point meets."""

import numpy as np
from numpy.typing import NDArray

from lpcli.core.answers import Solution
from lpcli.core.problem import Problem
from lpcli.numeric.arrays import Reals, reals

RANK_TOLERANCE = 1e-11  # a singular value below this share of the largest is rounding
CONSTANT = 1e-9  # an inequality that keeps less of its length along the equalities cannot be moved by z
TIGHT = (1e-9, 1e-7, 1e-5, 1e-3)  # tried in turn: an inequality with no more relative slack may have a multiplier
MOST_PROJECTIONS = 20  # each adds the inequalities that the one before has violated


class ModelOracle:
    """x = origin + Zz meets the equalities, for the orthonormal basis Z of their null space. That leaves min cᵀz over
    Gz ≤ h, where each row of G has length 1.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        _, _, lower, upper = problem.with_activities()
        self.normals = np.vstack((np.eye(problem.A.columns), problem.A.to_dense()))  # of the columns, then the rows
        self.equalities = np.flatnonzero(lower == upper)
        left, sizes, right = np.linalg.svd(self.normals[self.equalities])
        rank = np.count_nonzero(sizes > RANK_TOLERANCE * sizes.max(initial=0.0))
        self.pseudoinverse = right[:rank].T / sizes[:rank] @ left[:, :rank].T
        self.origin, self.Z = self.pseudoinverse @ lower[self.equalities], right[rank:].T
        self.c = problem.c @ self.Z

        reduced = self.normals @ self.Z
        lengths = np.linalg.norm(reduced, axis=1)
        varies = (lower < upper) & (lengths > CONSTANT * np.linalg.norm(self.normals, axis=1))
        above, below = np.flatnonzero(varies & np.isfinite(upper)), np.flatnonzero(varies & np.isfinite(lower))
        self.source = np.concatenate((above, below))
        self.factor = np.concatenate((1 / lengths[above], -1 / lengths[below]))
        self.G = reduced[self.source] * self.factor[:, None]
        self.h = (np.concatenate((upper[above], lower[below])) - self.normals[self.source] @ self.origin) * self.factor

    def objective(self, value: float) -> float:
        """A value of cᵀz in the units of the problem."""
        return value + float(self.problem.c @ self.origin) + self.problem.constant

    def solution(self, z: Reals, multipliers: Reals | None = None) -> Solution:
        """The equalities get the duals that account for the rest of the costs."""
        duals = reals(len(self.normals))
        if multipliers is not None:
            np.subtract.at(duals, self.source, multipliers * self.factor)
        duals[self.equalities] = (self.problem.c - duals @ self.normals) @ self.pseudoinverse
        return Solution(self.origin + self.Z @ z, duals[self.problem.A.columns :])

    def candidates(self, z: Reals) -> list[Solution]:
        """Solutions near a nearly optimal z: multipliers λ ≥ 0 with Gᵀλ = −c, and z moved onto their inequalities."""
        from scipy.optimize import nnls

        if self.G.size == 0:
            return [self.solution(z)]
        slack = np.maximum(self.h - self.G @ z, 0.0) / max(1.0, float(np.abs(z).max()))
        found = []
        for level in TIGHT:
            tight = np.flatnonzero(slack <= level)
            multipliers = reals(len(slack))
            if len(tight):
                try:
                    multipliers[tight] = nnls(self.G[tight].T, -self.c)[0]
                except RuntimeError:  # it ran out of iterations
                    continue
            found.append(self.solution(self._onto(multipliers > 0, z), multipliers))
        return found

    def _onto(self, tight: NDArray[np.bool_], z: Reals) -> Reals:
        for _ in range(MOST_PROJECTIONS):
            z = z + np.linalg.lstsq(self.G[tight], (self.h - self.G @ z)[tight], rcond=RANK_TOLERANCE)[0]
            violated = (self.G @ z > self.h) & ~tight
            if not violated.any():
                break
            tight = tight | violated
        return z
