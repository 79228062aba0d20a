"""The picture that `lpcli sweep --plot` writes: the optimum above, and its rate of change below."""

from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lpcli.core.status import Status
from lpcli.explanations.sweep.curve import Curve
from lpcli.views.plot.pictures import caption

CURVE_COLOUR, RATE_COLOUR, BEYOND_COLOUR = "#1f77b4", "#7b3fa0", "#d62728"
WITHOUT_OPTIMUM = (Status.INFEASIBLE, Status.UNBOUNDED)
MOST_MARKED = 70  # points; the marks of more would merge into a band


def draw_curve(curve: Curve, title: str) -> Figure:
    figure = Figure(figsize=(8, 6), dpi=110, layout="constrained")
    figure.suptitle(title, fontweight="bold", wrap=True)
    top, bottom = figure.subplots(2, sharex=True, height_ratios=(3, 2))
    points, quantity = curve.points, curve.quantity
    places = np.array([point.value if quantity else 100 * point.share for point in points], float)
    objectives = np.array([point.objective for point in points], float)
    rates = np.array([point.price if quantity else point.slope for point in points], float)
    line = ":" if curve.deviation is None else "-"  # nothing is known of what lies between the points
    top.plot(
        places, objectives, linestyle=line, marker="o" if len(points) <= MOST_MARKED else "", ms=3.5, color=CURVE_COLOUR
    )
    bottom.step(np.where(np.isnan(objectives), np.nan, places), rates, where="post", linestyle=line, color=RATE_COLOUR)
    top.set_ylabel(f"{curve.sense}imum")
    bottom.set_ylabel("change for each unit" if quantity else "slope, for the whole change")
    bottom.set_xlabel(caption(quantity.name) if quantity else "share of the change, in %")
    if places[0] != places[-1]:
        bottom.set_xlim(places[0], places[-1])
    for axes in (top, bottom):
        axes.grid(alpha=0.25)
        axes.ticklabel_format(useOffset=False, scilimits=(-4, 9))
        _mark_what_has_no_optimum(axes, curve, places.tolist())
    if top.get_legend_handles_labels()[0]:
        top.legend(fontsize="small")
    return figure


def _mark_what_has_no_optimum(axes: Axes, curve: Curve, places: list[float]) -> None:
    """Each status gets one entry in the legend. Of an integer program, only the points themselves are known."""
    marks = [(place, point.status) for place, point in zip(places, curve.points, strict=True)]
    spans = [(mark, mark) for mark in marks] if curve.deviation is None else list(pairwise(marks))
    labels: dict[Status, str] = {}
    for (left, first), (right, second) in spans:
        if beyond := next((status for status in WITHOUT_OPTIMUM if status in (first, second)), None):
            label, labels[beyond] = labels.get(beyond, str(beyond)), ""
            axes.axvspan(left, right, color=BEYOND_COLOUR, alpha=0.15, linewidth=3 * (left == right), label=label)
