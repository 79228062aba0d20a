"""A sweep in sentences and a table."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from lpcli.core.model import Sense
from lpcli.core.status import Status
from lpcli.core.tables import Table
from lpcli.core.wording import OBJECTIVE_FORMAT, counted, figure, movement, sentence
from lpcli.explanations.sweep.path import Quantity
from lpcli.explanations.sweep.points import CurvePoint
from lpcli.explanations.telling.page import Layout

ROUNDING_UP = 1.05  # keeps a bound true when it is cut to two digits
SHARE_FORMAT = ".6g"  # in percent; kinks often lie close together


def curve_tables(
    layout: Layout,
    points: Sequence[CurvePoint],
    sense: Sense,
    quantity: Quantity | None,
    deviation: float | None,
    message: str,
) -> Iterator[Table]:
    sentences = list(_course(points, sense, quantity))
    if deviation is not None:  # otherwise an edge is not known to lie at a point
        sentences += _edges(points, quantity)
    yield layout.prose(" ".join([*sentences, sentence(message)] if message else sentences))
    if points:
        yield _table(layout, points, quantity, "" if message else _between_points(points, deviation))


def _course(points: Sequence[CurvePoint], sense: Sense, quantity: Quantity | None) -> Iterator[str]:
    planned = [(point, point.objective) for point in points if point.objective is not None]
    if not planned:
        if points:
            yield "There is no optimum at any of these shares of the change."
        return
    (first, before), (last, after) = planned[0], planned[-1]
    if first is last:
        yield f"At {_place(first, quantity)}, the {sense}imum is {figure(before, OBJECTIVE_FORMAT)}."
        return
    way = f"From {_place(first, quantity)} to {_place(last, quantity)}, the {sense}imum"
    if figure(before, OBJECTIVE_FORMAT) == figure(after, OBJECTIVE_FORMAT):
        yield f"{way} begins and ends at {figure(before, OBJECTIVE_FORMAT)}."
        return
    yield f"{way} {movement(before, after)}."


def _edges(points: Sequence[CurvePoint], quantity: Quantity | None) -> Iterator[str]:
    for left, right in pairwise(points):
        if left.status != right.status:
            is_entry = right.status == Status.OPTIMAL or left.status == Status.INFEASIBLE
            word, edge, outside = ("Before", right, left) if is_entry else ("Beyond", left, right)
            yield f"{word} {_place(edge, quantity)}, the model is {outside.status}."


def _place(point: CurvePoint, quantity: Quantity | None) -> str:
    return f"{quantity.name} = {figure(point.value)}" if quantity else f"{_share(point)} of the change"


def _share(point: CurvePoint) -> str:
    return f"{100 * point.share:{SHARE_FORMAT}}%"


def _between_points(points: Sequence[CurvePoint], deviation: float | None) -> str:
    optima = sum(point.status == Status.OPTIMAL for point in points)
    if deviation is None:
        return "The points are evenly spaced. Between them, the optimum of an integer program may jump."
    if deviation:
        bound = float(f"{deviation * ROUNDING_UP:.2g}")
        return (
            f"There may be more kinks than these {len(points)} points; --points N allows more. Between two points, the "
            f"optimum is within {figure(bound)} of their straight line."
        )
    return f"The curve has {counted(optima - 2, 'kink')}, and is straight between the points." if optima > 1 else ""


def _spread(points: Sequence[CurvePoint], most: int) -> list[CurvePoint]:
    """About so many of the points, evenly spaced among the optima, and all that have no optimum."""
    optima = [point for point in points if point.status == Status.OPTIMAL]
    count = min(len(optima), max(most - (len(points) - len(optima)), 2))
    chosen = {optima[k] for k in np.linspace(0, len(optima) - 1, count).round().astype(int).tolist()}
    return [point for point in points if point.status != Status.OPTIMAL or point in chosen]


def _table(layout: Layout, points: Sequence[CurvePoint], quantity: Quantity | None, title: str) -> Table:
    shown = _spread(points, layout.max_lines or len(points))
    base = next((point.objective for point in points if point.objective is not None), 0.0)
    has_one_status = all(point.status == Status.OPTIMAL for point in points)
    fields = {
        "Share": list(map(_share, shown)),
        "Value": [figure(point.value) for point in shown],
        "Status": ["" if has_one_status else point.status for point in shown],
        "Objective": [figure(point.objective, OBJECTIVE_FORMAT) for point in shown],
        "Change": ["" if point.objective is None else figure(point.objective - base) for point in shown],
        "Price" if quantity else "Slope": [figure(point.price if quantity else point.slope) for point in shown],
    }
    fields = {heading: cells for heading, cells in fields.items() if any(cells)}
    titles = layout.titles(title)
    if len(shown) < len(points):
        titles += layout.titles(f"{len(shown)} of {len(points):,} points; --top N, --all, --csv or --json shows more.")
    return Table(tuple(fields), list(zip(*fields.values(), strict=True)), numeric=True, titles=titles)
