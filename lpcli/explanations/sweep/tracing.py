"""Finding the points of a sweep. Each is a checked solve, from the basis of the one before.

The parametric simplex method proposes the kinks, but it proves nothing. The proof that none is missing is convexity:
between two points the curve lies within the triangle of their chord and their tangents. Where that triangle is not
flat, a solve where the tangents meet either flattens it or finds a new point (Eisner and Severance 1976).
"""

import math
from contextlib import suppress
from itertools import islice, pairwise
from typing import NamedTuple

import numpy as np

from lpcli.core.answers import Solution
from lpcli.core.options import Options
from lpcli.core.records import Observer
from lpcli.core.result import Result
from lpcli.core.status import Failed, Status
from lpcli.explanations.series import Series
from lpcli.explanations.sweep.path import ModelPath
from lpcli.methods.simplex.parametric import ParametricSimplex
from lpcli.methods.task import Task

NEGLIGIBLE = 1e-12  # of the objective: a kink that bends it by less shows in no digit that anybody reads
ROUNDING = 1e-15  # of their terms: the error of the objective, and what the rounding of the moving numbers adds to it
VISIBLE = 1e-8  # of the largest objective: more noise than this shows in the digits that an optimum promises
SAME_SLOPE = 1e-9  # two slopes of the parametric simplex method that differ by this share are one, but for its errors
PIECES_PER_KINK = 4  # a new basis often has the old slope. If more do, the kinks are found sooner without the pivots
SHARE_DIGITS = 14  # a computed share has about so many, and is rounded to them so that 0.5 is found as such
LEAST_ADVANCE = 10.0**-SHARE_DIGITS  # of the search for an edge, which doubles while rounding keeps it from getting on


class Sample(NamedTuple):
    """A checked solve. An optimum has the slope of a `tangent`, and the `noise` of its objective."""

    share: float
    status: Status
    objective: float | None = None
    tangent: float = math.nan
    noise: float = 0.0


class Triangle(NamedTuple):
    """The curve strays from the chord between two samples by at most `height`, and at the share `apex` if so."""

    height: float
    apex: float
    left: Sample
    right: Sample


class Tracing:
    """`samples` holds what has been found so far, by share, and is to have no more than `most`."""

    def __init__(self, path: ModelPath, series: Series, observer: Observer, most: int) -> None:
        self._path, self._series, self._observer, self._most = path, series, observer, most
        self.samples: dict[float, Sample] = {}
        self._straight: set[tuple[float, float]] = set()  # pairs of shares, between which a solve has found no kink

    def evenly(self, first: Result) -> None:
        """For an integer program, whose optimum may jump. Each point is the start of the next search."""
        latest = self._keep(0.0, first)
        for step in range(1, self._most):
            share = step / (self._most - 1)
            latest = self._series.solve(self._path.at(share), latest.x)
            self._keep(share, latest)
            self._series.deadline.check()

    def by_kinks(self, first: Result) -> None:
        if (beginning := self._edge(0.0, self._keep(0.0, first), 1.0)) is None:
            self._keep(1.0, self._solve(1.0))
            return
        low, optimum = beginning[0], self._keep(*beginning)
        for share in self._proposed_kinks(low, optimum):
            if (result := self._solve(share)).status != Status.OPTIMAL:
                break
            self._keep(share, result)
        if end := self._edge(1.0, self._keep(1.0, self._solve(1.0)), low):
            self._keep(*end)
        self._flatten_triangles()

    def kinks(self) -> list[Sample]:
        """The samples in order, without those that lie on a straight piece."""
        kept: list[Sample] = []
        for sample in sorted(self.samples.values()):
            while len(kept) > 1 and _is_on_chord(kept[-1], kept[-2], sample):
                kept.pop()
            kept.append(sample)
        return kept

    def deviation(self) -> float:
        """How far the optimum can be from the lines between the samples. Noise counts only where it is visible."""
        size = max(abs(sample.objective or 0.0) for sample in self.samples.values())
        noise = max(sample.noise for sample in self.samples.values())
        return max([triangle.height for triangle in self._open_triangles()] + [2 * noise * (noise > VISIBLE * size)])

    def _edge(self, share: float, result: Result, towards: float) -> tuple[float, Result] | None:
        """The nearest share that is not beyond the interval. Each certificate rules out some more of the way to it."""
        direction, advance = math.copysign(1.0, towards - share), LEAST_ADVANCE
        while result.status == self._path.beyond:
            distance = self._path.end_of_proof(result, share, direction)
            if share == towards or distance > abs(towards - share) + advance:
                return None
            distance, advance = max(distance, advance), advance * (2 if distance < advance else 1)
            share = towards if distance >= abs(towards - share) else _rounded(share + direction * distance, share)
            result = self._solve(share)
        return share, result

    def _proposed_kinks(self, share: float, optimum: Result) -> list[float]:
        """All that follow this optimum. If they are more than there is room for, even steps take half of the room."""
        if optimum.status != Status.OPTIMAL or optimum.basis is None:
            return []
        model, room = self._path.at(share), self._most - len(self.samples) - 1
        vertex = Solution(np.asarray(optimum.x), model.sign * np.asarray(optimum.duals), optimum.basis.codes_for(model))
        simplex = ParametricSimplex(model.minimisation(), vertex, Task.unwatched(self._series.deadline, Options()))
        kinks: list[float] = []
        with suppress(Failed):
            for before, piece in islice(pairwise(self._path.pieces(simplex)), PIECES_PER_KINK * self._most):
                if (kink := _rounded(share + piece.share)) >= 1:
                    break
                if not math.isclose(before.slope, piece.slope, rel_tol=SAME_SLOPE):
                    kinks.append(kink)
                if len(kinks) >= room:
                    return list(map(_rounded, np.linspace(share, 1, room // 2 + 2)[1:-1]))
        return kinks

    def _flatten_triangles(self) -> None:
        """Each round takes the highest triangles that there is room for, and passes over them in order."""
        is_ascending = False
        while triangles := self._open_triangles():
            room = self._most - len(self.kinks())
            chosen = sorted(triangles[: max(room, 1)], key=lambda triangle: triangle.apex, reverse=not is_ascending)
            for _, apex, left, right in chosen:
                sample = self._sample(apex, self._solve(apex))
                if sample.status != Status.OPTIMAL:
                    raise Failed(
                        f"rounding makes the model {sample.status} at the share {apex:.6g}, between two optima"
                    )
                if _is_on_chord(sample, left, right):
                    self._straight.add((left.share, right.share))
                elif room > 0:
                    self.samples[apex] = sample
                else:
                    return
            is_ascending = not is_ascending

    def _open_triangles(self) -> list[Triangle]:
        """Those that may still hide a kink, the highest first."""
        optima = sorted(sample for sample in self.samples.values() if sample.status == Status.OPTIMAL)
        pairs = [(left, right) for left, right in pairwise(optima) if (left.share, right.share) not in self._straight]
        return sorted(filter(None, (self._triangle(*pair) for pair in pairs)), reverse=True)

    def _triangle(self, left: Sample, right: Sample) -> Triangle | None:
        width, chord = right.share - left.share, chord_slope(left, right)
        below, above = self._path.curvature * (chord - left.tangent), self._path.curvature * (right.tangent - chord)
        if min(below, above) <= 0:
            return None
        height = width * below * above / (below + above)
        apex = _rounded(left.share + width * above / (below + above), right.share)
        is_open = height > left.noise + right.noise and left.share < apex < right.share
        return Triangle(height, apex, left, right) if is_open else None

    def _solve(self, share: float) -> Result:
        return self._series.decide(self._path.at(share))

    def _keep(self, share: float, result: Result) -> Result:
        self.samples[share] = self._sample(share, result)
        return result

    def _sample(self, share: float, result: Result) -> Sample:
        objective = result.objective if result.feasible else None
        self._observer.note(
            f"Share {share:.10g}: {result.status}" + ("" if objective is None else f" {objective:.10g}")
        )
        if result.status != Status.OPTIMAL or self._series.is_integer:
            return Sample(share, result.status, objective)
        tangent, terms = self._path.slope(result), np.abs(result.model.c * np.asarray(result.x)).sum()
        noise = NEGLIGIBLE * abs(objective or 0.0) + ROUNDING * (terms + self._path.moving_terms(result))
        return Sample(share, result.status, objective, tangent, float(noise + LEAST_ADVANCE * share * abs(tangent)))


def _rounded(share: float, origin: float = 0.0) -> float:
    """A share that was computed from a larger one has only the digits of that."""
    size = max(share, origin)
    return float(round(share, SHARE_DIGITS - math.ceil(math.log10(size)))) + 0.0 if size > 0 else 0.0


def chord_slope(left: Sample, right: Sample) -> float:
    """It is NaN unless both have an objective."""
    if left.objective is None or right.objective is None:
        return math.nan
    return (right.objective - left.objective) / (right.share - left.share)


def _is_on_chord(sample: Sample, left: Sample, right: Sample) -> bool:
    distance = (chord_slope(left, sample) - chord_slope(left, right)) * (sample.share - left.share)
    return abs(distance) <= max(left.noise, sample.noise, right.noise)
