"""The performance profile of Dolan and Moré (Mathematical Programming 91, 2002).

With t(p, s) the time of solver s on model p, r(p, s) = t(p, s) / min over s of t(p, s), and r = ∞ where s failed.
The curve of s is ρ(τ), the share of all models with r(p, s) ≤ τ.
"""

import math
from itertools import cycle
from typing import TYPE_CHECKING

from lpcli.batch.times import Times
from lpcli.views.plot.pictures import write_picture

if TYPE_CHECKING:
    from matplotlib.figure import Figure

SHORTEST_SECONDS = 1e-6  # a time of zero has no ratio
AXIS_MARGIN = 1.1  # the axis runs on past the largest ratio to this power, so that the last step shows
LINE_STYLES = ("-", "--", "-.", ":")  # tell curves apart where they overlap, and without colour


def write_profile(times: Times, path: str) -> None:
    """Draw one curve for each label, in the format that the extension names."""
    write_picture(lambda: draw_profile(times), path)


def performance_ratios(times: Times) -> dict[str, list[float]]:
    """For each label, r(p, s) of every model, in rising order."""
    models = {model for column in times.values() for model in column}
    ratios: dict[str, list[float]] = {label: [] for label in times}
    for model in models:
        row = {label: max(column.get(model, math.inf), SHORTEST_SECONDS) for label, column in times.items()}
        for label, seconds in row.items():
            ratios[label].append(seconds / min(row.values()) if math.isfinite(seconds) else math.inf)
    return {label: sorted(values) for label, values in ratios.items()}


def draw_profile(times: Times) -> "Figure":
    from matplotlib.figure import Figure

    ratios = performance_ratios(times)
    finite = {label: list(filter(math.isfinite, values)) for label, values in ratios.items()}
    end = max([2.0, *(values[-1] for values in finite.values() if values)]) ** AXIS_MARGIN
    figure = Figure(figsize=(7, 4.5), dpi=150, layout="constrained")
    axes = figure.subplots()
    for (label, solved), style in zip(finite.items(), cycle(LINE_STYLES)):
        models = len(ratios[label])
        shares = [count / models for count in range(len(solved) + 1)]
        legend = f"{label} ({len(solved)} of {models} solved)"
        axes.step([1.0, *solved, end], [*shares, shares[-1]], where="post", linestyle=style, label=legend)
    axes.set_xscale("log", base=2)
    axes.xaxis.set_major_formatter("{x:g}")
    axes.set(title="Performance profile", xlim=(1, end), ylim=(-0.02, 1.02))
    axes.set(xlabel="τ, time as a multiple of the fastest", ylabel="Share of models solved within τ")
    axes.grid(alpha=0.3)
    if ratios:
        axes.legend(loc="lower right")
    return figure
