"""The picture that `lpcli solve --plot` writes."""

from matplotlib.figure import Figure
from matplotlib.gridspec import SubplotSpec

from lpcli.core.records import IterationRecord
from lpcli.core.result import Result
from lpcli.core.wording import counted
from lpcli.views.plot.convergence import draw_convergence, stage_widths
from lpcli.views.plot.pictures import caption
from lpcli.views.plot.plane import Plane
from lpcli.views.plot.search import draw_search
from lpcli.views.plot.trace import StageTrace, Trace
from lpcli.views.search_table import SEARCH
from lpcli.views.standing import standing


def draw_solve(result: Result, trace: Trace, name: str, tolerance: float) -> Figure:
    figure = Figure(figsize=(11 if trace.wants_path else 8, 6), dpi=110, layout="constrained")
    objective = "" if result.objective is None else f", objective {result.objective:.8g}"
    figure.suptitle(f"{caption(name)}: {result.status.replace('_', ' ')}{objective}", fontweight="bold")
    if records := [record for stage in trace.stages for record in stage.records if record.stage == SEARCH]:
        _draw_integer_solve(figure, result, records)
        return figure
    panels = figure.add_gridspec(1, 2 if trace.wants_path else 1)
    if trace.wants_path:
        Plane(figure.add_subplot(panels[0]), result, trace.stages).draw()
    _draw_stages(figure, panels[-1], trace.stages, tolerance)
    return figure


def _draw_integer_solve(figure: Figure, result: Result, records: list[IterationRecord]) -> None:
    top, bottom = figure.subplots(2, sharex=True, height_ratios=(3, 2))
    nodes = counted(result.nodes or 0, "node")
    top.set_title(f"{nodes}: {standing(result.objective, result.bound)}", fontsize="medium")
    draw_search(top, bottom, records)


def _draw_stages(figure: Figure, panel: SubplotSpec, stages: list[StageTrace], tolerance: float) -> None:
    if not stages:
        axes = figure.add_subplot(panel)
        axes.text(0.5, 0.5, "The solve ended before any method iterated", ha="center")
        axes.set_axis_off()
        return
    grid = panel.subgridspec(2, len(stages), width_ratios=stage_widths(stages), height_ratios=(2, 3))
    tops, bottoms = grid.subplots(sharex="col", sharey="row", squeeze=False)
    draw_convergence(list(tops), list(bottoms), stages, tolerance)
