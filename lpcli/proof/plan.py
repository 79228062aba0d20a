"""Check a plan of the user's own, which claims nothing but to be feasible."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from lpcli.core.model import Model
from lpcli.core.wording import OBJECTIVE_FORMAT, counted, figure
from lpcli.numeric import accurate
from lpcli.numeric.arrays import Reals, reals
from lpcli.proof.check import Check
from lpcli.proof.stated_point import errors_of_values
from lpcli.proof.verification import Verification
from lpcli.proof.violations import Violation, beyond, variable_name

FEASIBLE = "feasible"  # the status that a plan is taken to claim


def plan_verification(model: Model, values: Reals, tolerance: float, integer: bool) -> Verification:
    """A column with the value NaN is not in the plan, and counts as 0. Violations come with the largest first."""
    x, missing = np.nan_to_num(values, nan=0.0), int(np.isnan(values).sum())
    with np.errstate(all="ignore"):
        faults = [*_broken_limits(model, x, tolerance), *(fractions(model, x) if integer else ())]
    return Verification(
        FEASIBLE,
        False,
        tuple(sorted(faults, key=lambda fault: -(fault.size or 0.0))),
        warnings=(f"the plan has no value for {counted(missing, 'column')}, taken as 0",) if missing else (),
        objective=float(accurate.dot(model.c, x, model.constant)) + 0.0,
    )


def _broken_limits(model: Model, x: Reals, tolerance: float) -> Iterator[Violation]:
    """The check would move a value inside its bounds before it adds up the rows. So it is not told of them."""
    problem, n = model.minimisation(), model.columns
    primal = Check(replace(problem, lower=reals(n, -np.inf), upper=reals(n, np.inf)), tolerance).primal(x)
    outside = np.maximum(np.maximum(problem.lower - x, x - problem.upper), 0.0)
    broken = beyond(errors_of_values(Check(problem, tolerance), x, outside), tolerance)
    broken += (n + np.flatnonzero(primal.visible.is_over() | primal.hidden.is_over())).tolist()
    values, lower, upper = np.concatenate((x, primal.activities)), model.lower, model.upper
    misses = np.concatenate((outside, primal.by_row().violations))
    for k in broken:
        side, limit = ("below", lower[k]) if lower[k] - values[k] > values[k] - upper[k] else ("above", upper[k])
        value, limit = figure(values[k], OBJECTIVE_FORMAT), figure(limit, OBJECTIVE_FORMAT)
        what = f"is {value}, which is {figure(misses[k])} {side} its limit of {limit}"
        yield Violation(
            variable_name(model, k), what if np.isfinite(values[k]) else "is too large to add up", float(misses[k])
        )


def fractions(model: Model, x: Reals) -> Iterator[Violation]:
    """A whole number is whole with no tolerance."""
    distances = np.where(model.integer, np.abs(x - x.round()), 0.0)
    for j in np.flatnonzero(distances).tolist():
        yield Violation(variable_name(model, j), f"is {float(x[j])!r}, which is not whole", float(distances[j]))
