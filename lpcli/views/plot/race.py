"""The picture that `lpcli compare --plot` writes: several solves of one model, each in a colour of its own."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lpcli.core.status import Status
from lpcli.views.plot.convergence import MOST_MARKERS, column_of, exponents, scale_errors
from lpcli.views.plot.pictures import caption, stage_colour
from lpcli.views.plot.plane import Plane
from lpcli.views.plot.trace import StageTrace, TracedSolve

WIDE = 10  # times the shortest solve's iterations: a longer solve makes the axis logarithmic


def draw_race(solves: Sequence[TracedSolve], name: str) -> Figure:
    """The region and the optimum are those of the first solve with a verdict."""
    has_paths, runs = solves[0].trace.wants_path, [solve.as_one_stage() for solve in solves]
    result = next((solve.result for solve in solves if solve.result.status.is_verdict), solves[0].result)
    figure = Figure(figsize=(11 if has_paths else 8, 6), dpi=110, layout="constrained")
    figure.suptitle(f"{caption(name)}: {result.status.replace('_', ' ')}", fontweight="bold")
    panels = figure.add_gridspec(1, 2 if has_paths else 1)
    if has_paths:
        Plane(figure.add_subplot(panels[0]), result, runs).draw()
    top, bottom = panels[-1].subgridspec(2, 1).subplots(sharex=True, squeeze=False).ravel()
    _draw_errors(top, bottom, runs, result.objective if result.status == Status.OPTIMAL else None)
    return figure


def _draw_errors(top: Axes, bottom: Axes, runs: list[StageTrace], optimum: float | None) -> None:
    """Without an optimum to measure the objective against, the upper panel shows the dual residual."""
    for number, run in enumerate(runs):
        keys = "iteration", "objective", "dual_residual", "primal_residual"
        iterations, objectives, dual, primal = (column_of(run, key) for key in keys)
        first = dual if optimum is None else np.abs(objectives - optimum) / (abs(optimum) or 1.0)
        marker = "." if len(iterations) <= MOST_MARKERS else ""
        for axes, errors in ((top, first), (bottom, primal)):
            axes.plot(iterations, exponents(errors), color=stage_colour(number), marker=marker, label=run.name)
    for axes, title in ((top, "dual residual" if optimum is None else "objective"), (bottom, "primal residual")):
        scale_errors(axes)
        axes.set_title(title, fontsize="medium")
        axes.grid(alpha=0.25)
    lengths = [max(run.records[-1].iteration, 1) for run in runs if run.records]
    if lengths and max(lengths) > WIDE * max(min(lengths), WIDE):
        bottom.set_xscale("symlog", linthresh=WIDE)
        bottom.set_xlim(left=0)
    bottom.set_xlabel("iteration")
    top.legend(fontsize="small", loc="best")
