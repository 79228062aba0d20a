"""The picture of a model in two variables: the region, its constraints, the objective and the method's path."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patheffects import withTickedStroke

from lpcli.core.result import Result
from lpcli.core.status import Status
from lpcli.numeric.arrays import Reals
from lpcli.views.plot.pictures import PHASE_ONE_COLOUR, caption, stage_colour
from lpcli.views.plot.region import HalfPlanes, is_flat, window_for
from lpcli.views.plot.trace import StageTrace

REGION, LINE, OBJECTIVE, ANSWER = "#bfe3c6", "#4a5560", "#7b3fa0", "#d62728"
MOST_LINES = 16  # that are drawn and named: more would hide the region, whose outline shows them anyway
MOST_ELLIPSES = 12  # later ones would merge into a blot
ARROW = 0.13  # the length of an arrow, as a share of the window
SHORT_EDGE = 0.1  # of the window: an edge that is shorter has no room for a name
ZERO = 1e-7  # of the window: a smaller coordinate of the optimum is written as 0
BACKING = {"facecolor": "white", "edgecolor": "none", "alpha": 0.7, "pad": 0.5}  # keeps a name legible over lines


class Plane:
    def __init__(self, axes: Axes, result: Result, stages: list[StageTrace]) -> None:
        self.axes, self.result, self.model, self.stages = axes, result, result.model, stages
        self.planes = HalfPlanes.of(self.model)
        self.is_empty = result.status == Status.INFEASIBLE
        self.edges = [] if self.is_empty else self.planes.edges()
        self.lines = self._chosen_lines()
        landmarks = [end for edge in self.edges for end in edge.ends()] or self.planes.crossings(self.lines)
        if result.x is not None and result.status.is_verdict and not self.is_empty:
            landmarks.append(result.x)
        path = [point.x for stage in stages for point in stage.path if point.axes is None]
        self.window = window_for(landmarks, self.edges, path)
        self.size, self.frame = self.window[1] - self.window[0], HalfPlanes.around(self.window)

    def draw(self) -> None:
        axes = self.axes
        axes.set(xlim=self.window[:, 0], ylim=self.window[:, 1], box_aspect=1)
        axes.set(xlabel=caption(self.model.column_names[0]), ylabel=caption(self.model.column_names[1]))
        self._draw_region()
        for line in self.lines:
            self._draw_constraint(line)
        for number, stage in enumerate(self.stages):
            self._draw_path(stage, stage_colour(number))
        self._draw_objective()
        self._draw_answer()
        axes.figure.legend(*axes.get_legend_handles_labels(), loc="outside lower left", ncols=5, frameon=False)

    def _chosen_lines(self) -> list[int]:
        """All of them, or if they are too many, the bounds and the rows that the verdict rests on."""
        result, sources = self.result, self.planes.sources
        weights = result.certificate.farkas if result.certificate else result.duals
        matters = np.append([True, True], np.zeros(self.model.rows) if weights is None else weights) != 0
        lines = [line for line, source in enumerate(sources) if matters[source] or len(sources) <= MOST_LINES]
        return lines[:MOST_LINES]

    def _draw_region(self) -> None:
        corners = np.empty((0, 2)) if self.is_empty else (self.planes & self.frame).outline()
        is_endless = not self.edges or any(edge.is_endless for edge in self.edges)
        label = "feasible region (unbounded)" if is_endless else "feasible region"
        if len(corners) == 0:
            self.is_empty = True
            self.axes.plot([], [], color=LINE, label="no feasible point: hatches mark what is cut off")
        elif is_flat(corners, self.window):
            self.axes.plot(*corners.T, "o-", color=REGION, linewidth=9, markersize=9, zorder=1, label=label)
        else:
            self.axes.fill(*corners.T, facecolor=REGION, edgecolor=LINE, linewidth=0.8, label=label)

    def _draw_constraint(self, line: int) -> None:
        normal, offset, source = self.planes.normals[line], self.planes.offsets[line], self.planes.sources[line]
        visible = self.frame.cut(normal, offset)
        if visible is None:
            return
        is_bound, (start, end) = source < self.model.columns, visible.ends()
        hatches = [withTickedStroke(angle=-60, spacing=6, length=0.8, linewidth=0.5)] if self.is_empty else []
        self.axes.plot(
            *np.transpose([start, end]), color=LINE, linewidth=0.6 if is_bound else 1.1, path_effects=hatches
        )
        if not (name := self._name_of(line)):
            return
        place = start + 0.15 * (end - start)
        if side := (self.planes & self.frame).cut(normal, offset):
            first, last = side.ends()
            place = (first + last) / 2 if np.hypot(*(last - first) / self.size) > SHORT_EDGE else place
        self._write_along(name, place, _unit(normal * self.size))

    def _name_of(self, line: int) -> str:
        """Empty for a bound of zero, which is an axis, or for the second side of an equality."""
        model, source, offset = self.model, self.planes.sources[line], self.planes.offsets[line]
        if source < model.columns:
            sign = self.planes.normals[line, source]
            return (
                f"{caption(model.column_names[source])} {'≤' if sign > 0 else '≥'} {sign * offset:g}" if offset else ""
            )
        row = source - model.columns
        is_second_side = model.row_lower[row] == model.row_upper[row] and self.planes.sources.index(source) != line
        return "" if is_second_side else caption(model.row_names[row])

    def _write_along(self, name: str, place: Reals, outward: Reals) -> None:
        """Along the line, on the side that it cuts off."""
        angle = np.degrees(np.arctan2(outward[1], outward[0])) % 180 - 90
        text = self.axes.annotate(name, tuple(place), tuple(11 * outward), textcoords="offset points")
        text.set(rotation=angle, ha="center", va="center", color=LINE, bbox=BACKING, in_layout=False, zorder=6)

    def _draw_path(self, stage: StageTrace, colour: str) -> None:
        if not stage.path:
            return
        points = np.array([point.x for point in stage.path])
        if ellipses := [(point.x, point.axes) for point in stage.path if point.axes is not None]:
            self.axes.plot(*points.T, ".", color=colour, markersize=4, zorder=4, label="ellipsoids and their centres")
            self._draw_ellipses(ellipses, colour)
        else:
            self.axes.plot(*points.T, "o-", color=colour, linewidth=1.8, markersize=5, zorder=4, label=stage.name)
        if stage.in_phase_one:
            self._mark_phase_one(points, stage.in_phase_one)
        self.axes.plot(*points[0], "o", color=colour, markerfacecolor="white", markersize=8, zorder=4)

    def _mark_phase_one(self, points: Reals, starts: list[int]) -> None:
        """A band behind each step that starts in phase 1."""
        gap = np.full((1, points.shape[1]), np.nan)
        steps = np.vstack([part for start in starts for part in (points[start : start + 2], gap)])
        self.axes.plot(*steps.T, "o-", color=PHASE_ONE_COLOUR, linewidth=8, markersize=12, zorder=3, label="phase 1")

    def _draw_ellipses(self, ellipses: list[tuple[Reals, Reals]], colour: str) -> None:
        """Draw the ellipses from the first that is no larger than the window, each darker than the one before."""
        fitting = [(centre, axes) for centre, axes in ellipses if (2 * np.linalg.norm(axes, axis=1) <= self.size).all()]
        turn = np.linspace(0, 2 * np.pi, 181)
        circle = np.array([np.cos(turn), np.sin(turn)])
        for (centre, axes), alpha in zip(fitting or ellipses, np.linspace(0.35, 1, MOST_ELLIPSES), strict=False):
            self.axes.plot(
                *(centre[:, None] + axes @ circle[: axes.shape[1]]), color=colour, linewidth=0.9, alpha=alpha
            )

    def _draw_objective(self) -> None:
        """A level line, and an arrow at right angles to it on the page."""
        model, x = self.model, self.result.x
        if not model.c.any():
            return
        place = x if x is not None and self.result.status == Status.OPTIMAL else self.window.mean(axis=0)
        better = _unit(-model.sign * model.c)
        if level := self.frame.cut(better, float(better @ place)):
            label = f"{model.sense} {caption(model.objective_name or 'objective')}"
            self.axes.plot(*np.transpose(level.ends()), "--", color=OBJECTIVE, linewidth=1, label=label)
        self._arrow(place, _unit(better * self.size), OBJECTIVE)

    def _draw_answer(self) -> None:
        x, certificate = self.result.x, self.result.certificate
        if x is None:
            return
        if self.result.status == Status.OPTIMAL:
            across, up = np.where(np.abs(x) < ZERO * self.size, 0.0, x)
            label = f"optimum ({across:.5g}, {up:.5g})"
            self.axes.plot(*x, "*", color=ANSWER, markersize=14, markeredgecolor="white", zorder=5, label=label)
        elif certificate and certificate.ray is not None:
            self.axes.plot(*x, "o-", color=ANSWER, markersize=4, zorder=5, label="ray that improves without end")
            self._arrow(x, 2 * _unit(certificate.ray / self.size), ANSWER)

    def _arrow(self, start: Reals, on_page: Reals, colour: str) -> None:
        tip, style = start + ARROW * on_page * self.size, {"arrowstyle": "-|>", "color": colour, "linewidth": 1.6}
        arrow = self.axes.annotate("", tuple(tip), tuple(start), arrowprops=style, annotation_clip=False, zorder=5)
        arrow.set_in_layout(False)


def _unit(vector: Reals) -> Reals:
    return vector / float(np.hypot(*vector))
