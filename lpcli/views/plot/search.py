"""The gap of an integer search, closing over time."""

import numpy as np
from matplotlib.axes import Axes

from lpcli.core.records import IterationRecord
from lpcli.core.wording import percent
from lpcli.numeric.arrays import Reals
from lpcli.views.search_table import has_new_point

POINT_COLOUR, BOUND_COLOUR, GAP_COLOUR = "#7b3fa0", "#1f77b4", "#222222"


def draw_search(top: Axes, bottom: Axes, records: list[IterationRecord]) -> None:
    """The best point and the bound go above, and their gap below. Each holds until its next record."""
    seconds = _finite([record.seconds for record in records])
    best, bound = _finite([each.objective for each in records]), _finite([each.dual_objective for each in records])
    new = [k for k, record in enumerate(records) if has_new_point(record)]
    top.step(seconds, best, where="post", color=POINT_COLOUR, marker="o", markevery=new, ms=4, label="best point")
    top.step(seconds, bound, where="post", color=BOUND_COLOUR, linestyle="--", marker=".", ms=3, label="bound")
    top.fill_between(seconds, best, bound, step="post", color=POINT_COLOUR, alpha=0.1, linewidth=0)
    top.set_ylabel("objective")
    top.legend(fontsize="small", loc="best")
    _draw_gap(bottom, seconds, _finite([record.gap for record in records]))
    for axes in (top, bottom):
        axes.grid(alpha=0.25)


def _draw_gap(axes: Axes, seconds: Reals, gaps: Reals) -> None:
    axes.step(seconds, gaps, where="post", color=GAP_COLOUR, marker=".", ms=3, clip_on=False)
    axes.set(xlabel="seconds", ylabel="gap", ylim=(0, None))
    axes.yaxis.set_major_formatter(lambda share, _position: percent(share))
    if np.isnan(gaps).all():
        axes.text(0.5, 0.5, "There is no gap to draw", ha="center", transform=axes.transAxes)


def _finite(numbers: list[float]) -> Reals:
    return np.where(np.isfinite(numbers), numbers, np.nan)
