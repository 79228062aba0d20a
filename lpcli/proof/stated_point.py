"""Whether the values, activities and objective that a result states belong together."""

from collections.abc import Iterator

import numpy as np

from lpcli.numeric.arrays import Reals
from lpcli.proof.check import Check
from lpcli.proof.claim import Claim
from lpcli.proof.limits import LARGEST_UNIT, ROUNDING
from lpcli.proof.violations import Violation, beyond, variable_name

PLAIN_SUM = 1e-14  # of its terms: the error of an activity or objective that was summed without extra precision


def false_values(claim: Claim, check: Check, placed: Reals, tolerance: float) -> Iterator[Violation]:
    """`placed` holds the stated values as the check has moved them: inside their bounds, and to their basis."""
    x, primal, problem = claim.vector("values"), check.primal(placed), check.problem
    inside = np.minimum(np.maximum(x, problem.lower), problem.upper)
    for moved, what in ((x - inside, "outside its bounds"), (inside - placed, "off where the basis has it")):
        errors = errors_of_values(check, x, moved)
        for j in beyond(errors, tolerance):
            yield Violation(variable_name(claim.model, j), f"is {what} by {abs(moved[j]):.3g}", float(errors[j]))
    sizes = primal.by_row().units + PLAIN_SUM / tolerance * primal.terms
    yield from claim.differences("activities", primal.activities, tolerance, sizes)


def errors_of_values(check: Check, x: Reals, moved: Reals) -> Reals:
    """The relative errors of values that would have to move so far."""
    errors: Reals = (np.abs(moved) - ROUNDING * np.abs(x)) / np.minimum(
        check.units.of_columns + np.abs(x), LARGEST_UNIT
    )
    return errors


def false_objective(claim: Claim, check: Check, x: Reals, objective: float, tolerance: float) -> Iterator[Violation]:
    """`objective` is that of `x` in the minimisation."""
    sign, terms = claim.model.sign, np.abs(claim.model.c * x).sum()
    size = check.units.for_objective(objective) + PLAIN_SUM / tolerance * terms
    error = float(abs(claim.number("objective") - sign * objective) / size)
    if not error <= tolerance:
        yield Violation("the objective", f"of these values is {sign * objective!r}, not the one given", error)
