"""The prices and ranges of an optimum."""

from collections.abc import Iterator

import numpy as np

from lpcli.core.result import Result
from lpcli.core.tables import Table
from lpcli.core.wording import figure
from lpcli.explanations.ranging import Ranging
from lpcli.explanations.telling.page import Cells, Page, ranked, span, total
from lpcli.explanations.telling.verdict import is_of_a_search
from lpcli.numeric.arrays import Reals

NAMES = 5  # listed within a sentence

FIXED = (
    "The prices and ranges below are those with the integer columns fixed. They hold for as long as those keep their "
    "values, and a change within a range may make other whole numbers better."
)
BINDING = (
    "Binding constraints. The price is the change of the objective for each unit that the limit rises, while the limit "
    "stays in its range. 'lpcli sweep' follows it further."
)
DEGENERATE = (
    "The optimum is degenerate: more limits meet in it than are needed to fix it. A marked price is one-sided. It is "
    "sure to hold only if its limit moves the way shown; 'degenerate' means neither way."
)
WITH_ROOM = "Constraints with room, the tightest first. They have no price while the limit stays in its range."
VARIABLES = (
    "Variables. The reduced cost is the change of the objective for each unit that one at a bound is pushed up. The "
    "plan stays optimal while one cost stays in its range."
)


def optimum_tables(page: Page, result: Result, ranging: Ranging) -> Iterator[Table]:
    if is_of_a_search(result):
        yield page.prose(FIXED)
    yield from _rows(page, result, ranging)
    yield from _columns(page, result, ranging)
    if page.is_whole:
        yield from map(page.prose, _uniqueness(result, ranging))


def _rows(page: Page, result: Result, ranging: Ranging) -> Iterator[Table]:
    activities, y, limits = np.asarray(result.activities), np.asarray(result.duals), ranging.limits
    slack, ends = np.abs(limits - activities), dict(zip(("From", "To"), ranging.rhs.T, strict=True))
    fields: dict[str, Cells] = {"Limit": limits, "Price": y, **ends, "Price holds": ranging.one_sided}
    order = ranked(np.abs(y) * np.maximum(np.abs(activities), 1), ranging.binding)
    yield from page.tables(BINDING, "row", fields, order, {"Price": span(y)})
    if ranging.blocked[page.shows["row"]].any():
        yield page.prose(DEGENERATE)
    fields = {"Activity": activities, "Limit": limits, "Slack": slack, **ends}
    order = ranked(-slack / (1 + np.abs(activities)), ~ranging.binding)
    yield from page.tables(WITH_ROOM, "row", fields, order, {"Slack": span(slack)})


def _columns(page: Page, result: Result, ranging: Ranging) -> Iterator[Table]:
    x, z, c = np.asarray(result.x), np.asarray(result.reduced_costs), result.model.c
    low, high = (_without_fixed_columns(result, ends) for ends in ranging.costs.T)
    fields = {"Value": x, "Reduced cost": z, "Cost": c, "From": low, "To": high}
    order = np.lexsort((np.abs(z), -np.abs(c * x))).astype(np.int32)
    return page.tables(VARIABLES, "column", fields, order, {"Total": total(x), "Cost": total(c * x)})


def _without_fixed_columns(result: Result, ends: Reals) -> Cells:
    """The cost of a fixed integer column has no range worth showing."""
    if not is_of_a_search(result):
        return ends
    return ["" if is_fixed else figure(end) for end, is_fixed in zip(ends, result.model.integer, strict=True)]


def _uniqueness(result: Result, ranging: Ranging) -> Iterator[str]:
    names, tied = result.model.column_names + result.model.row_names, np.flatnonzero(ranging.tied)
    if len(tied):
        first = ", ".join(names[k] for k in tied[:NAMES])
        more = f" and {len(tied) - NAMES:,} more" if len(tied) > NAMES else ""
        yield (
            f"The optimum may not be unique: {first}{more} can leave a limit at no cost. "
            "'lpcli solve --then-minimize' breaks the tie."
        )
    elif not is_of_a_search(result):
        yield "The optimum is unique."
