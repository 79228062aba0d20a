"""The log of a search: a line for each better point, and now and then one for the nodes and the bound."""

import math

import numpy as np

from lpcli.core.records import IterationRecord, LazyPoint
from lpcli.core.result import relative_gap
from lpcli.integer.incumbent import Improvement, Incumbent
from lpcli.methods.monitor import Monitor

STAGE = "search"
SECONDS_BETWEEN_LINES = 1.0  # at first; later a tenth of the time so far, so that a long search has a short log
SHARE_BETWEEN_LINES = 0.1


class SearchLog:
    def __init__(self, monitor: Monitor, incumbent: Incumbent) -> None:
        self._monitor, self._incumbent, self._due = monitor, incumbent, -math.inf
        self._standing: tuple[float, float, int] | None = None  # at the last line that had no new point

    def report(self, bound: float, nodes: int, open_nodes: int, is_last: bool = False) -> None:
        """The bound is that of a minimisation."""
        news, seconds = self._incumbent.news, self._monitor.deadline.elapsed()
        lines: list[tuple[Improvement | None, str]] = [(improvement, improvement.source) for improvement in news]
        news.clear()
        standing = self._incumbent.objective, bound, nodes
        if standing != self._standing and (is_last or (not lines and seconds >= self._due)):
            lines.append((self._incumbent.best, ""))
            self._standing = standing
        for best, source in lines if self._monitor.observer.listens else ():
            objective, iterate = (best.objective, LazyPoint(best.x.copy, np.asarray)) if best else (math.inf, None)
            self._due = seconds + max(SECONDS_BETWEEN_LINES, SHARE_BETWEEN_LINES * seconds)
            objectives = self._monitor.sign * objective + 0.0, self._monitor.sign * bound + 0.0
            quantities: dict[str, float | str] = {"nodes": nodes, "open": open_nodes, "found": source}
            place, gap = (STAGE, self._monitor.iterations, seconds), relative_gap(objective, bound)
            record = IterationRecord(*place, *objectives, 0.0, 0.0, gap, quantities)
            self._monitor.observer.iteration(record.showing(iterate))
