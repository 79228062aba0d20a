"""`lpcli.minimize_with_oracle`."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from lpcli.core.errors import ModelError, OptionError
from lpcli.core.model import Model
from lpcli.core.options import DEFAULT_TOLERANCE, Options, as_float
from lpcli.core.status import Status, Stopped
from lpcli.methods.ellipsoid.search import Search
from lpcli.numeric.arrays import Reals
from lpcli.system.deadline import Deadline

SMALLEST_BALL = 1e-14  # of the radius: once the ellipsoid has less volume than such a ball, its cuts are rounding


@dataclass(frozen=True, eq=False)
class OracleResult:
    """`x` is the best point that the oracle accepted, if any, and no point in the ball is below `lower_bound`."""

    status: Status
    x: Reals | None
    objective: float | None
    lower_bound: float
    iterations: int
    message: str = ""


def minimize_with_oracle(
    c: ArrayLike,
    oracle: Callable[[Reals], tuple[ArrayLike, float] | None],
    radius: float,
    *,
    tol: float = DEFAULT_TOLERANCE,
    max_iter: int | None = None,
    time_limit: float | None = None,
) -> OracleResult:
    """Minimise cᵀx, by the ellipsoid method, over the points of a convex set that lie within `radius` of the origin.

    `oracle(x)` returns None if x is in the set, and otherwise `(a, beta)` with aᵀx > beta, where aᵀz ≤ beta holds on
    the whole set. The set must have volume: state an equality as two inequalities with a little room between them.
    """
    costs, options = Model(c).c, Options(tol=tol, max_iter=max_iter, time_limit=time_limit)
    if len(costs) == 0:
        raise ModelError("c must have at least one entry")
    if not (isinstance(radius, int | float | np.number) and 0 < as_float(radius) < math.inf):
        raise OptionError(f"radius must be a positive number, not {radius!r}")
    if not callable(oracle):
        raise OptionError(f"oracle must be a function, not {oracle!r}")
    search = Search(costs, lambda x: _checked_cut(oracle(x.copy()), x), float(radius))
    deadline = Deadline(time_limit)
    try:
        with deadline.catching_interrupts():
            status, message = _search(search, options, deadline), ""
    except Stopped as stop:
        status, message = stop.status, str(stop)
    objective = None if search.best is None else search.upper_bound
    return OracleResult(status, search.best, objective, search.lower_bound, search.cuts, message)


def _search(search: Search, options: Options, deadline: Deadline) -> Status:
    least_log_volume = len(search.c) * math.log(SMALLEST_BALL * search.radius)
    while search.best is None or search.upper_bound - search.lower_bound > options.tol * max(
        1.0, abs(search.upper_bound)
    ):
        deadline.check()
        if options.max_iter is not None and search.cuts >= options.max_iter:
            raise Stopped(Status.ITERATION_LIMIT, "the iteration limit was reached")
        if search.ellipsoid.log_volume < least_log_volume:
            raise Stopped(Status.NUMERICAL_FAILURE, "the ellipsoid has shrunk to nothing; does the set have volume?")
        if not search.step() and search.best is None:
            raise Stopped(Status.NUMERICAL_FAILURE, "the ball holds no point of the set, or the set has no volume")
    return Status.OPTIMAL


def _checked_cut(reply: tuple[ArrayLike, float] | None, x: Reals) -> tuple[Reals, float] | None:
    if reply is None:
        return None
    try:
        normal, bound = reply
        a, beta = np.array(normal, np.float64), float(bound)
    except (TypeError, ValueError):
        raise ModelError(f"the oracle must return None or (a, beta), not {reply!r}") from None
    if a.shape != x.shape or not np.isfinite(a).all() or not math.isfinite(beta):
        raise ModelError(f"the oracle's a must be {len(x)} finite numbers, and its beta finite")
    if a @ x < beta - SMALLEST_BALL * (abs(beta) + np.abs(a) @ np.abs(x)):
        raise ModelError(f"the oracle's cut is not violated: a·x = {a @ x} is below beta = {beta}")
    return a, beta
