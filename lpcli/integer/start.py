"""A first point that the user gives, whole or in part."""

import numpy as np

from lpcli.core.model import Model
from lpcli.core.result import Certificate
from lpcli.integer.program import Program
from lpcli.numeric.arrays import Reals

NEARLY_WHOLE = 1e-5  # as the values that other solvers print are
NAMED = 3  # rows in a warning


def faults_of(model: Model, whole: Program, start: Reals) -> str | None:
    """What is wrong with the value of an integer column by itself. NaN stands for a value that is not given."""
    rounded, problem = np.round(start), whole.problem
    for is_faulty, fault in (
        (~(np.abs(start - rounded) <= NEARLY_WHOLE) & ~np.isnan(start), "is not a whole number"),
        ((rounded < problem.lower) | (rounded > problem.upper), "is outside its bounds"),
    ):
        if len(columns := np.flatnonzero(is_faulty & whole.is_integer)):
            return f"the value {start[columns[0]]:g} of column {model.column_names[columns[0]]} {fault}"
    return None


def bounds_of(whole: Program, start: Reals) -> tuple[Reals, Reals]:
    """The bounds that fix the integer columns whose values are given. Those of other columns are solved for."""
    is_given = whole.is_integer & ~np.isnan(start)
    return np.where(is_given, np.round(start), whole.problem.lower), np.where(
        is_given, np.round(start), whole.problem.upper
    )


def conflict_in(model: Model, certificate: Certificate | None) -> str:
    """Why the rest cannot be solved for."""
    if certificate is None or certificate.farkas is None:
        return "no point was found that has its values"
    rows = np.flatnonzero(certificate.farkas)
    names = ", ".join(model.row_names[i] for i in rows[:NAMED])
    if len(rows) == 1:
        return f"its values violate row {names}"
    more = f" and {len(rows) - NAMED:,} more" if len(rows) > NAMED else ""
    return f"with its values, the rows {names}{more} cannot all hold"
