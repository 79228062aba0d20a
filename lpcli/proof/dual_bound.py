"""The bound on the optimum that some duals prove, for a solve that has stopped short of it."""

from contextlib import suppress

import numpy as np

from lpcli.core.problem import Problem
from lpcli.core.status import Stopped
from lpcli.numeric import accurate
from lpcli.numeric.arrays import Reals
from lpcli.proof.check import Check
from lpcli.proof.confirmation import Pinning, confirmed_bound
from lpcli.proof.implied_bounds import with_implied_bounds


def proved_bound(check: Check, y: Reals, pin: Pinning) -> float | None:
    """The dual objective of y, or of a multiple of it, if it can be confirmed as dual feasible. No tolerance counts.

    A reduced cost of the wrong sign does no harm if the rows imply a complementary bound for it.
    """
    implied, y = Check(with_implied_bounds(check.problem), check.tolerances.promised), check.with_right_signs(y)
    bounds = []
    for share in {1.0, _feasible_share(check.problem, y)}:
        with suppress(Stopped, MemoryError):  # the other multiple may need no factors
            bounds.append(confirmed_bound(implied, share * y, pin))
    return max((bound for bound in bounds if bound is not None and np.isfinite(bound)), default=None)


def _feasible_share(problem: Problem, y: Reals) -> float:
    """How far from y = 0 towards y the reduced costs keep their signs. It mends the duals of perturbed costs."""
    z = accurate.reduced_costs(problem.c, problem.A, y).rounded
    turns = np.isinf(np.where(z > 0, problem.lower, problem.upper)) & (z * problem.c < 0)
    return float((problem.c[turns] / (problem.c - z)[turns]).min(initial=1.0))
