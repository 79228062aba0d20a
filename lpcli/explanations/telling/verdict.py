"""The status in a sentence; what integrality costs; an unbounded direction."""

from collections.abc import Iterator

import numpy as np

from lpcli.core.result import Result
from lpcli.core.status import Status
from lpcli.core.tables import Table
from lpcli.core.wording import OBJECTIVE_FORMAT, counted, figure, percent, sentence
from lpcli.explanations.integrality import Integrality
from lpcli.explanations.runaway import Runaway
from lpcli.explanations.telling.page import Page, ranked, span, total
from lpcli.views.standing import standing

WHOLE_STEPS = "Some multiple of the step keeps the integer columns whole."


def opening(result: Result, message: str = "", heading: str = "Status") -> str:
    parts = [f"{heading}: {result.status}."]
    if result.status == Status.OPTIMAL and not _is_short_of_optimum(result):
        parts.append(f"The {result.model.sense}imum is {figure(result.objective, OBJECTIVE_FORMAT)}.")
    if message := message or result.message:
        parts.append(sentence(message))
    if _is_short_of_optimum(result):
        parts.append(f"After {counted(result.nodes or 0, 'node')}: {standing(result.objective, result.bound)}.")
    return " ".join(parts)


def is_of_a_search(result: Result) -> bool:
    return result.nodes is not None and result.model.integer_columns > 0


def integrality_tables(page: Page, result: Result, integrality: Integrality) -> Iterator[Table]:
    yield page.prose(_integrality_in_words(result, integrality))
    if len(fractional := integrality.fractional):
        relaxed, whole = np.asarray(integrality.relaxed.x), [""] * page.model.columns if result.x is None else result.x
        title = "Integer columns that the relaxation leaves fractional."
        yield from page.tables(title, "column", {"Relaxed": relaxed, "Whole": whole}, fractional)


def runaway_tables(page: Page, result: Result, runaway: Runaway) -> Iterator[Table]:
    direction, gains = runaway.direction, page.model.c * runaway.direction
    return page.tables(
        "Nothing stops these variables when they move together from a feasible point. With each step the objective "
        f"{'rises' if runaway.gain > 0 else 'falls'} by {figure(abs(runaway.gain))}. A bound or a row is missing."
        + (f" {WHOLE_STEPS}" if is_of_a_search(result) else ""),
        "column",
        {"Start": np.asarray(result.x), "Each step": direction, "Objective each step": gains},
        ranked(np.abs(direction) * (1 + np.abs(page.model.c)), direction != 0),
        {"Each step": span(direction), "Objective": total(gains)},
    )


def _is_short_of_optimum(result: Result) -> bool:
    """Whether a search has ended with room for a better point: at a limit, or at a gap wider than the default."""
    if result.nodes is None or result.status in (Status.INFEASIBLE, Status.UNBOUNDED):
        return False
    return result.status != Status.OPTIMAL or result.has_wide_gap


def _integrality_in_words(result: Result, integrality: Integrality) -> str:
    relaxed = integrality.relaxed
    if relaxed.status != Status.OPTIMAL or relaxed.objective is None:
        found = f"The linear relaxation is {relaxed.status}."
    else:
        optimum = figure(relaxed.objective, OBJECTIVE_FORMAT)
        found = f"The {relaxed.model.sense}imum of the linear relaxation is {optimum}."
    if result.status == Status.INFEASIBLE and relaxed.status != Status.INFEASIBLE:
        return f"{found} So no rows or bounds conflict until the integer columns must be whole."
    return found if integrality.cost is None else f"{found} {_cost(result, integrality.cost, relaxed.objective)}"


def _cost(result: Result, cost: float, relaxed_objective: float | None) -> str:
    if cost == 0:
        return "Integrality costs nothing."
    limit = "at most " if _is_short_of_optimum(result) else ""
    share = f", which is {percent(cost / abs(relaxed_objective))} of that" if relaxed_objective else ""
    return f"Integrality costs {limit}{figure(cost)}{share}."
