"""Further objectives, in order: each is optimised among the points that the earlier ones leave."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from lpcli.core import inputs
from lpcli.core.amounts import Amount
from lpcli.core.answers import Ruling, Solution
from lpcli.core.errors import ModelError, OptionError
from lpcli.core.model import Model, Sense, checked_sense
from lpcli.core.patterns import ROWS_FIRST, matched
from lpcli.core.records import Observer
from lpcli.core.result import Result
from lpcli.core.status import Failed, Status, Stopped
from lpcli.core.wording import OBJECTIVE_FORMAT, figure
from lpcli.explanations.series import Series
from lpcli.explanations.vertex import OptimalVertex
from lpcli.numeric import accurate
from lpcli.numeric.arrays import Reals, reals
from lpcli.numeric.sparse import from_dense
from lpcli.proof.check import Check

# Of its terms: what an earlier objective may lose besides its slack, if the rounding of its value leaves no point.
ROUNDING_ALLOWANCES = (0.0, 1e-13)


class Goal(NamedTuple):
    """An objective for the columns of a model."""

    sense: Sense
    costs: Reals
    constant: float = 0.0

    @classmethod
    def of(cls, model: Model) -> "Goal":
        return cls(model.sense, model.c, model.constant)

    def value(self, x: Reals) -> float:
        return float(accurate.dot(self.costs, x, self.constant)) + 0.0

    def on(self, model: Model) -> Model:
        """The model with this objective. Any further columns cost nothing."""
        c = np.concatenate((self.costs, reals(model.columns - len(self.costs))))
        return model.variant(c=c, constant=self.constant, sense=self.sense)


class Slack(NamedTuple):
    """How much an earlier objective may worsen: an `amount`, and a `share` of its size."""

    amount: float = 0.0
    share: float = 0.0

    @classmethod
    def of(cls, given: object) -> "Slack":
        with suppress(OptionError):
            operation, number = Amount.of(0 if given is None else given)
            if operation in ("set", "multiply") and 0 <= float(number) < inputs.INFINITE_BOUND:
                return cls(float(number)) if operation == "set" else cls(share=float(number))
        raise OptionError(f"slack must be an amount or a percentage, 0 or more, such as 100 or 5%, not {given!r}")


def goals_of(model: Model, then: Any) -> list[Goal]:
    """Each entry is a pattern or a vector of costs, which is minimised; or a pair of a sense and one of these."""
    if isinstance(then, str):
        then = [then]
    if not isinstance(then, list | tuple):
        raise OptionError(f"then takes a list of further objectives, not {type(then).__name__}")
    try:
        return [_goal(model, entry) for entry in then]
    except (ModelError, OptionError) as fault:
        raise OptionError(f"a further objective does not fit: {fault}") from None


def _goal(model: Model, entry: Any) -> Goal:
    has_sense = isinstance(entry, tuple | list) and len(entry) == 2 and isinstance(entry[0], str)
    sense, target = (checked_sense(entry[0]), entry[1]) if has_sense else (checked_sense("min"), entry)
    if not isinstance(target, str):
        if np.ndim(target) == 0:
            raise OptionError(f"it must be a pattern or a vector of costs, not {target!r}")
        return Goal(sense, inputs.finite_vector("its costs", target, model.columns))
    if spare := model.spare_objectives.get(target):
        return Goal(sense, np.array([spare.costs.get(name, 0.0) for name in model.column_names]), spare.constant)
    kind, places = matched(model, target, ROWS_FIRST, others=tuple(model.spare_objectives))
    chosen = reals(model.rows if kind == "row" else model.columns)
    chosen[places] = 1.0
    return Goal(sense, model.matrix.transposed_times(chosen) if kind == "row" else chosen)


def in_order(first: Result, goals: list[Goal], slack: Slack, series: Series, observer: Observer) -> Result:
    """Go on from the result for the model's own objective. A limit leaves the last point that was found."""
    best = first
    ending: dict[str, Any] = {}
    for number, goal in enumerate(goals, 2):
        if best.status != Status.OPTIMAL:
            break
        try:
            found = next_best(best, goal, slack, series)
        except Stopped as stop:
            ending = {"status": stop.status, "message": f"objective {number} is not optimised: {stop}"}
            break
        if found.status == Status.UNBOUNDED:
            message = f"objective {number} has no {goal.sense}imum among the plans that the earlier ones allow"
            ending = {"status": found.status, "message": message, "certificate": found.certificate}
            break
        best = found
        observer.note(f"Objective {number}: the {goal.sense}imum is {figure(found.objective, OBJECTIVE_FORMAT)}")
    result = first if best is first else _on_own_model(first, best, series, keeps_prices=not any(slack))
    if ending:
        result = replace(result, optimality=Ruling.NO, **ending)
    has_plan = result.x is not None and result.objective is not None
    values = tuple(goal.value(np.asarray(result.x)) for goal in goals) if has_plan else ()
    return replace(result, objectives=(result.objective or 0.0, *values) if has_plan else None, **series.totals())


def next_best(optimum: Result, goal: Goal, slack: Slack, series: Series) -> Result:
    """The verdict for the goal, among the points that are within the slack of this optimum."""
    for narrowed in _near_optima(optimum, slack, series):
        found = series.decide(goal.on(narrowed), optimum.x)
        if found.status != Status.INFEASIBLE:
            return found
    raise Failed("rounding leaves no point that keeps the earlier objectives")


def _near_optima(optimum: Result, slack: Slack, series: Series) -> Iterator[Model]:
    """Models of those points, the sharpest first. The optimal face needs no number that has been rounded."""
    if not (any(slack) or series.is_integer):
        with suppress(Failed):
            yield OptimalVertex(optimum, series.deadline).face()
    model, x = optimum.model, np.asarray(optimum.x)
    loss = slack.amount + slack.share * abs(optimum.objective or 0.0)
    for allowance in ROUNDING_ALLOWANCES:
        cap = accurate.dot(model.sign * model.c, x, loss + allowance * float(np.abs(model.c * x).sum()))
        yield model.variant(
            matrix=model.matrix.above(from_dense(model.sign * model.c[None, :])),
            row_lower=np.append(model.row_lower, -np.inf),
            row_upper=np.append(model.row_upper, cap),
            names_of_rows=model.names_of_rows.extended(1, ()),
        )


def _on_own_model(first: Result, last: Result, series: Series, keeps_prices: bool) -> Result:
    """The last point has passed the check on the same rows and more. Without slack it is an optimum of the first
    objective too, and so the first duals of a linear program still hold for it.
    """
    model, x, activities = first.model, np.asarray(last.x), np.asarray(last.activities)[: first.model.rows]
    result = replace(first, x=x, activities=activities, basis=None)
    if series.is_integer or not keeps_prices:
        return replace(result, objective=Goal.of(model).value(x), duals=None, reduced_costs=None, quality=last.quality)
    y = model.sign * np.asarray(first.duals)
    return replace(result, quality=Check(model.minimisation(), series.options.tol).measure(Solution(x, y)).quality)
