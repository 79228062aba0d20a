"""A point that the user gives, whole or in part: as a first point, or as the optimum for the debugging mode.

NaN stands for a value that is not given. Only the integer columns count, since the others are solved for.
"""

import math

import numpy as np

from lpcli.core.errors import OptionError
from lpcli.core.model import Model
from lpcli.core.status import Status
from lpcli.integer.completion import Completion
from lpcli.integer.domain.witness import Witness
from lpcli.integer.program import Bounds, Program
from lpcli.integer.reduced import Reduced
from lpcli.integer.search import search_within
from lpcli.integer.setting import Setting
from lpcli.numeric.arrays import Reals
from lpcli.proof.finding import Finding

PRINTED_AS_WHOLE = 1e-5  # how far from whole the values are that other solvers print
NAMED = 3  # rows in a warning


def begin_at(start: Reals, setting: Setting) -> None:
    """Make it the incumbent, or warn of why it cannot be. A partial one is completed by a short search."""
    incumbent, completion = setting.incumbent, setting.incumbent.completion
    whole = completion.whole
    fault = _fault_of_a_value(completion.model, whole, start)
    if fault is None:
        lower, upper = _fixed_at(whole, start)
        finding = completion.solve(lower, upper).finding
        if np.array_equal(lower[whole.is_integer], upper[whole.is_integer]):
            incumbent.consider(finding, "start")
        elif finding.verdict == Status.OPTIMAL:
            search_within(Reduced.whole(whole), (lower, upper), setting, "start", math.inf)
        if incumbent.best is None and finding.verdict != Status.UNBOUNDED:
            fault = _fault_of_the_rows(completion.model, finding)
    if fault:
        setting.monitor.warn(f"the start is not used: {fault}")


def witness_at(start: Reals | None, completion: Completion) -> Witness:
    model, whole = completion.model, completion.whole
    if start is None or np.isnan(start[whole.is_integer]).any():
        raise OptionError("debug needs an optimal point as the start, with a value for each integer column")
    if fault := _fault_of_a_value(model, whole, start):
        raise OptionError(f"debug needs a feasible start, but {fault}")
    finding = completion.solve(*_fixed_at(whole, start)).finding
    if finding.verdict != Status.OPTIMAL or finding.point is None:
        raise OptionError(f"debug needs a feasible start, but {_fault_of_the_rows(model, finding)}")
    return Witness(finding.point.x, finding.point.objective)


def _fixed_at(whole: Program, start: Reals) -> Bounds:
    is_given, values = whole.is_integer & ~np.isnan(start), np.round(start)
    return np.where(is_given, values, whole.problem.lower), np.where(is_given, values, whole.problem.upper)


def _fault_of_a_value(model: Model, whole: Program, start: Reals) -> str | None:
    rounded, problem = np.round(start), whole.problem
    for is_faulty, fault in (
        (~(np.abs(start - rounded) <= PRINTED_AS_WHOLE) & ~np.isnan(start), "is not a whole number"),
        ((rounded < problem.lower) | (rounded > problem.upper), "is outside its bounds"),
    ):
        if len(columns := np.flatnonzero(is_faulty & whole.is_integer)):
            return f"the value {start[columns[0]]:g} of column {model.column_names[columns[0]]} {fault}"
    return None


def _fault_of_the_rows(model: Model, finding: Finding) -> str:
    if finding.farkas is None:
        return "no point was found that has its values"
    rows = np.flatnonzero(finding.farkas)
    names = ", ".join(model.row_names[i] for i in rows[:NAMED])
    if len(rows) == 1:
        return f"its values violate row {names}"
    more = f" and {len(rows) - NAMED:,} more" if len(rows) > NAMED else ""
    return f"with its values, the rows {names}{more} cannot all hold"
