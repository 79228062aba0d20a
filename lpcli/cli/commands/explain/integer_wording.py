"""The sentences that only the explanation of an integer solve has."""

from lpcli.cli.display.summary import OBJECTIVE_FORMAT, VALUE_FORMAT, has_wide_gap
from lpcli.core.result import Result
from lpcli.core.status import Status
from lpcli.core.wording import counted, percent
from lpcli.explanations.integrality import Integrality
from lpcli.views.standing import standing

FIXED = (
    "The prices and ranges below are those with the integer columns fixed. They hold for as long as those keep their "
    "values, and a change within a range may make other whole numbers better."
)
WHOLE_STEPS = "Some multiple of the step keeps the integer columns whole."


def is_short_of_optimum(result: Result) -> bool:
    """Whether a search has ended with room for a better point: at a limit, or at a gap wider than the default."""
    if result.nodes is None or result.status in (Status.INFEASIBLE, Status.UNBOUNDED):
        return False
    return result.status != Status.OPTIMAL or has_wide_gap(result)


def search_in_words(result: Result) -> str:
    return f"After {counted(result.nodes or 0, 'node')}: {standing(result.objective, result.bound)}."


def integrality_in_words(result: Result, integrality: Integrality) -> str:
    relaxed = integrality.relaxed
    if relaxed.status != Status.OPTIMAL or relaxed.objective is None:
        found = f"The linear relaxation is {relaxed.status}."
    else:
        optimum = format(relaxed.objective + 0.0, OBJECTIVE_FORMAT)
        found = f"The {relaxed.model.sense}imum of the linear relaxation is {optimum}."
    if result.status == Status.INFEASIBLE and relaxed.status != Status.INFEASIBLE:
        return f"{found} So no rows or bounds conflict until the integer columns must be whole."
    return found if integrality.cost is None else f"{found} {_cost(result, integrality.cost, relaxed.objective)}"


def _cost(result: Result, cost: float, relaxed_objective: float | None) -> str:
    if cost == 0:
        return "Integrality costs nothing."
    limit = "at most " if is_short_of_optimum(result) else ""
    share = f", which is {percent(cost / abs(relaxed_objective))} of that" if relaxed_objective else ""
    return f"Integrality costs {limit}{cost:{VALUE_FORMAT}}{share}."
