"""The objective, the gap and the residuals by iteration, with the stages side by side."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator, SymmetricalLogLocator

from lpcli.numeric.arrays import Reals
from lpcli.views.plot.pictures import PHASE_ONE_COLOUR, stage_colour
from lpcli.views.plot.trace import StageTrace

# For each field of a record: its label, colour and line style.
ERRORS = {
    "gap": ("gap", "#222222", "-"),
    "primal_residual": ("primal residual", "#d62728", "--"),
    "dual_residual": ("dual residual", "#2ca02c", ":"),
}
OBJECTIVES = {"objective": ("objective", "#7b3fa0", "-"), "dual_objective": ("dual objective", "#8c8c8c", "--")}
ROUNDING = -16  # the exponent below which a relative error is drawn on the line marked 0
MOST_TICKS = 7
MOST_MARKERS = 60  # iterations: more dots would merge into a thick line
WIDE = 30.0  # times the last objective: a range beyond this gets a logarithmic axis
LEAST_SHARE = 0.5  # of the longest stage's width, which a short one gets so that it can be read


def stage_widths(stages: list[StageTrace]) -> list[float]:
    longest = max(len(stage.records) for stage in stages)
    return [max(len(stage.records) / longest, LEAST_SHARE) for stage in stages]


def draw_convergence(tops: list[Axes], bottoms: list[Axes], stages: list[StageTrace], tolerance: float) -> None:
    """One column of axes for each stage; those of a row share their scale."""
    for number, (top, bottom, stage) in enumerate(zip(tops, bottoms, stages, strict=True)):
        top.set_title(stage.name, color=stage_colour(number), fontsize="medium", fontweight="bold")
        _draw_curves(top, stage, OBJECTIVES)
        _draw_curves(bottom, stage, ERRORS)
        _shade_phase_one(top, bottom, stage)
        bottom.axhline(np.log10(tolerance), color="#8c8c8c", linewidth=0.8, label="tolerance")
        bottom.set_xlabel("iteration")
        bottom.xaxis.set_major_locator(MaxNLocator("auto", integer=True, min_n_ticks=1))
    _scale_objectives(tops[0], stages)
    scale_errors(bottoms[0])
    for row in (tops, bottoms):
        row[0].legend(fontsize="small", loc="best")


def exponents(errors: Reals) -> Reals:
    """The heights at which relative errors are drawn."""
    heights: Reals = np.log10(np.maximum(errors, 10.0 ** (ROUNDING - 1)))
    return heights


def _draw_curves(axes: Axes, stage: StageTrace, curves: dict[str, tuple[str, str, str]]) -> None:
    """A simplex method has one objective for both problems, and hence no gap to show."""
    iterations = [record.iteration for record in stage.records]
    has_gap = any(record.gap for record in stage.records)
    marker = "." if len(iterations) <= MOST_MARKERS else ""
    for key, (label, colour, style) in curves.items():
        if has_gap or key not in ("gap", "dual_objective"):
            values = column_of(stage, key)
            heights = exponents(values) if curves is ERRORS else values
            axes.plot(iterations, heights, color=colour, linestyle=style, marker=marker, linewidth=1.3, label=label)
    axes.grid(alpha=0.25)


def _shade_phase_one(top: Axes, bottom: Axes, stage: StageTrace) -> None:
    """Its objective need not move towards the optimum, and would puzzle the reader without a mark."""
    spans = stage.phase_one_spans()
    for start, end in spans:
        for axes in (top, bottom):
            axes.axvspan(start, end, color=PHASE_ONE_COLOUR, alpha=0.4, zorder=0)
    if spans:
        top.annotate(
            "phase 1",
            (spans[0][0], 0.5),
            (4, 0),
            xycoords=("data", "axes fraction"),
            textcoords="offset points",
            fontsize="small",
            va="center",
        )


def column_of(stage: StageTrace, key: str) -> Reals:
    values = np.array([getattr(record, key) for record in stage.records])
    return np.where(np.isfinite(values), values, np.nan)


def _scale_objectives(axes: Axes, stages: list[StageTrace]) -> None:
    last = max(1.0, abs(np.nan_to_num(column_of(stages[-1], "objective")[-1])))
    if np.abs(axes.get_ylim()).max() > WIDE * last:
        linear = 10 ** np.ceil(np.log10(last))
        axes.set_yscale("symlog", linthresh=linear, linscale=2)
        ticks = SymmetricalLogLocator(linthresh=linear, base=10)
        ticks.set_params(numticks=MOST_TICKS)
        axes.yaxis.set_major_locator(ticks)
        axes.yaxis.set_major_formatter("{x:g}")
        axes.autoscale(axis="y")
    axes.set_ylabel("objective")


def scale_errors(axes: Axes) -> None:
    """The heights are exponents."""
    low, high = axes.get_ylim()
    step = max(1, round((high - low) / MOST_TICKS))
    ticks = {power: f"1e{power}" if power else "1" for power in range(int(high), ROUNDING, -1) if power % step == 0}
    axes.set_yticks([*ticks, ROUNDING - 1], [*ticks.values(), "0"])
    axes.set(ylim=(low, high), ylabel="relative error")
