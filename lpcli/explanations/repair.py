"""The least weighted change that makes a model feasible, and the best plan after it."""

import math
import sys
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from typing import Any

import numpy as np

from lpcli.core.errors import OptionError
from lpcli.core.layout import text_for
from lpcli.core.model import Model
from lpcli.core.options import as_float
from lpcli.core.patterns import ROWS_FIRST, matched
from lpcli.core.records import Observer
from lpcli.core.result import Result
from lpcli.core.status import Failed, Status, Stopped
from lpcli.core.tables import Table
from lpcli.core.what_if import one_or_many, pairs
from lpcli.explanations.conflict import Conflict
from lpcli.explanations.conflict_search import find_conflict
from lpcli.explanations.objectives import Goal, Slack, next_best
from lpcli.explanations.relaxation import Change, LeastChange, Relaxation
from lpcli.explanations.series import Series
from lpcli.explanations.telling.page import Page
from lpcli.explanations.telling.repairs import repair_tables
from lpcli.forms.elastic import all_rows_alike
from lpcli.numeric.arrays import Reals, reals

DIGITS = 12  # of a new limit: more than a planner reads, and few enough to round away the error of its last ones
ERROR = 1e-15  # of a new limit, from the rounding of the sum that gives it
SHORT_DIGITS = 9  # a limit that is within its error of a number of so many digits is that number, but by rare chance
MARGINS = (0.0, 1e-9)  # of a limit, tried in turn: how much further it moves, if rounding has left the model infeasible
OUT_OF_REACH = "no change of the limits that may give way makes the model feasible"


@dataclass(frozen=True, eq=False, repr=False)
class Repair:
    """`result` is that of the repaired `model`, and `repair` the change, which is empty if none was needed.

    If there is no repair, the result is that of the model as given, and `conflict` lies among the limits that are kept.
    """

    result: Result
    repair: Relaxation | None
    conflict: Conflict | None = None

    def __repr__(self) -> str:
        return f"<Repair {self.result.status}: {len(self.changes)} changes, objective {self.result.objective}>"

    def __str__(self) -> str:
        return text_for(sys.stdout, self.tables(Page(self.model)))

    @property
    def model(self) -> Model:
        return self.result.model

    @property
    def changes(self) -> tuple[Change, ...]:
        return self.repair.changes if self.repair else ()

    def tables(self, page: Page) -> list[Table]:
        return list(repair_tables(page, self.result, self.repair, self.conflict))

    def as_dict(self, file: str | None = None, read_seconds: float | None = None) -> dict[str, Any]:
        return {**self.result.as_dict(file, read_seconds), **self.reasons_as_dict()}

    def reasons_as_dict(self) -> dict[str, Any]:
        """What a repair adds to the JSON result."""
        return {"repair": self.repair and self.repair.as_dict(), "conflict": self.conflict and self.conflict.as_dict()}


def weights_of(model: Model, soften: Any, keep: Any) -> Reals | None:
    """The price of moving the limits of each column and then each row, which is infinite for those that stay."""
    softened, kept = pairs("soften", soften), one_or_many("keep", keep)
    if not (softened or kept):
        return None
    weights = reals(model.columns + model.rows, np.inf) if softened else all_rows_alike(model)
    for pattern, weight in softened:
        if isinstance(weight, bool) or not 0 < as_float(weight) < math.inf:
            raise OptionError(f"soften {pattern}: the weight must be a positive number, not {weight!r}")
        weights[_variables(model, "soften", pattern)] = as_float(weight)
    for pattern in kept:
        weights[_variables(model, "keep", pattern)] = np.inf
    return weights


def _variables(model: Model, option: str, pattern: object) -> Any:
    try:
        kind, places = matched(model, pattern, ROWS_FIRST)
    except OptionError as fault:
        raise OptionError(f"{option} {pattern}: {fault}") from None
    return places + (model.columns if kind == "row" else 0)


def repaired(first: Result, weights: Reals | None, series: Series, observer: Observer) -> Repair:
    """Go on from the result for the model as it is given."""
    if first.status != Status.INFEASIBLE:
        return Repair(first, Relaxation((), np.asarray(first.x)) if first.feasible else None)
    observer.stage("repair")
    observer.note("The model is infeasible; seeking the least change")
    repair = _least_repair(first, weights, series)
    return replace(repair, result=replace(repair.result, warnings=first.warnings, **series.totals()))


def _least_repair(first: Result, weights: Reals | None, series: Series) -> Repair:
    """Of the changes that weigh least, take the one that allows the best plan. Then solve the model that it gives."""
    least = LeastChange(first.model, weights)
    nearest = least.solve(series)
    if nearest.status == Status.INFEASIBLE:
        return _out_of_reach(first, weights, series)
    if nearest.status != Status.OPTIMAL:
        found = least.relaxation(np.asarray(nearest.x)) if nearest.feasible else None
        lack = "the change may not be the least" if found else "the model is infeasible, and no repair was found"
        return _cut_short(first, found, Stopped(nearest.status, nearest.message), lack)
    relaxation = least.relaxation(np.asarray(nearest.x))
    try:
        best = next_best(nearest, Goal.of(first.model), Slack(), series)
        if best.status == Status.OPTIMAL:
            relaxation = least.relaxation(np.asarray(best.x))
        return _with_plan(first, relaxation, series)
    except Stopped as stop:
        return _cut_short(first, relaxation, stop, "the change is the least, but no plan was found for it")


def _with_plan(first: Result, relaxation: Relaxation, series: Series) -> Repair:
    for margin in MARGINS:
        rounded = _rounded(relaxation, margin)
        plan = series.solve(rounded.applied_to(first.model), rounded.x)
        if plan.status != Status.INFEASIBLE:
            return Repair(plan, rounded)
    raise Failed("rounding keeps the repaired model infeasible")


def _cut_short(first: Result, relaxation: Relaxation | None, stop: Stopped, lack: str) -> Repair:
    rounded = relaxation and _rounded(relaxation, 0.0)
    model = rounded.applied_to(first.model) if rounded else first.model
    return Repair(Result(model, stop.status, first.method, first.linsolve, (), 0.0, f"{lack}: {stop}"), rounded)


def _rounded(relaxation: Relaxation, margin: float) -> Relaxation:
    return replace(relaxation, changes=tuple(_rounded_outwards(change, margin) for change in relaxation.changes))


def _rounded_outwards(change: Change, margin: float) -> Change:
    """The new limit with fewer digits. It is rounded away from the old one, unless it is a short number anyway."""
    size, is_upper = max(abs(change.old), abs(change.new)), change.side == "upper"
    last_digit = Decimal(1).scaleb(min(Decimal(size).adjusted() + 1 - DIGITS, Decimal(change.size).adjusted() - 3))
    rounded = Decimal(change.new).quantize(last_digit.scaleb(DIGITS - SHORT_DIGITS))
    if margin or abs(rounded - Decimal(change.new)) > ERROR * size or float(rounded) == change.old:
        beyond = Decimal(change.new + (margin + ERROR) * (size if is_upper else -size))
        rounded = beyond.quantize(last_digit, ROUND_CEILING if is_upper else ROUND_FLOOR)
    return replace(change, new=float(rounded) + 0.0)


def _out_of_reach(first: Result, weights: Reals | None, series: Series) -> Repair:
    """What proves the kept limits infeasible by themselves is a proof for the whole model too."""
    model, is_kept = first.model, np.isinf(all_rows_alike(first.model) if weights is None else weights)
    kept = model.with_limits(np.where(is_kept, model.lower, -np.inf), np.where(is_kept, model.upper, np.inf))
    proved = series.solve(kept.variant(c=reals(model.columns)))
    conflict = None
    if proved.status == Status.INFEASIBLE and proved.certificate:
        conflict, _ = find_conflict(proved, series.deadline, series.options.threads)
        first = replace(first, certificate=proved.certificate)
    return Repair(replace(first, message=OUT_OF_REACH), None, conflict)
