"""The geometry of a model in two variables: its half-planes, their edges, and the window that shows them."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from lpcli.core.model import Model
from lpcli.numeric.arrays import Reals

PARALLEL = 1e-12  # the sine of an angle that is only rounding
SLACK = 1e-10  # of the distance from the origin: a half-plane that misses a point by no more still holds it
MARGIN = 0.2  # of the window's content, left free on each side
FARTHEST = 5.0  # times the region's size: the window does not widen for an iterate that lies farther out
RUN_ON = 1.5  # times the region's size: as much of an endless edge is shown
SIMILAR = 3.0  # axes whose ranges differ by less than this factor get the same scale, so that angles are true
LEAST_SIZE = 1e-6  # of the distance from the origin: a smaller extent is taken for a point


@dataclass(frozen=True, eq=False)
class HalfPlanes:
    """normals · x ≤ offsets, with normals of length 1. `sources` numbers the columns first, then the rows."""

    normals: Reals
    offsets: Reals
    sources: list[int]

    @classmethod
    def of(cls, model: Model) -> "HalfPlanes":
        """Rows without entries have no line, and are left out."""
        rows = np.vstack((np.eye(2), model.matrix.to_dense()))
        normals = np.vstack((-rows, rows))
        offsets = np.concatenate((-model.column_lower, -model.row_lower, model.column_upper, model.row_upper))
        lengths = np.hypot(*normals.T)
        kept = np.flatnonzero(np.isfinite(offsets) & (lengths > 0))
        return cls(normals[kept] / lengths[kept, None], offsets[kept] / lengths[kept], (kept % len(rows)).tolist())

    @classmethod
    def around(cls, window: Reals) -> "HalfPlanes":
        """`window` holds the lower left and the upper right corner."""
        return cls(np.vstack((-np.eye(2), np.eye(2))), np.append(-window[0], window[1]), [-1] * 4)

    def __and__(self, other: "HalfPlanes") -> "HalfPlanes":
        normals, offsets = np.vstack((self.normals, other.normals)), np.append(self.offsets, other.offsets)
        return HalfPlanes(normals, offsets, self.sources + other.sources)

    def cut(self, normal: Reals, offset: float) -> "Edge | None":
        """The part of the line normal · x = offset that lies in all the half-planes."""
        foot, along = offset * normal, np.array([-normal[1], normal[0]])
        rates = self.normals @ along
        room = self.offsets - self.normals @ foot + SLACK * (np.abs(self.offsets) + abs(offset))
        ahead, behind = rates > PARALLEL, rates < -PARALLEL
        first = (room[behind] / rates[behind]).max(initial=-np.inf)
        last = (room[ahead] / rates[ahead]).min(initial=np.inf)
        return None if first > last or (room[~ahead & ~behind] < 0).any() else Edge(foot, along, first, last)

    def edges(self) -> list["Edge"]:
        """The sides of the intersection: none if it is empty, or the whole plane."""
        return [edge for edge in map(self.cut, self.normals, self.offsets) if edge]

    def outline(self) -> Reals:
        """The corners of a bounded intersection, anticlockwise."""
        corners = np.array([end for edge in self.edges() for end in edge.ends()]).reshape(-1, 2)
        if len(corners) == 0:
            return corners
        across, up = (corners - corners.mean(axis=0)).T
        return corners[np.argsort(np.arctan2(up, across))]

    def crossings(self, lines: list[int]) -> list[Reals]:
        """Where these lines meet; if they are all parallel, their points nearest to the origin."""
        pairs = (list(pair) for pair in combinations(lines, 2))
        meeting = (pair for pair in pairs if abs(np.linalg.det(self.normals[pair])) > PARALLEL)
        points = [np.linalg.solve(self.normals[pair], self.offsets[pair]).astype(np.float64) for pair in meeting]
        return points or [self.offsets[line] * self.normals[line] for line in lines]


@dataclass(frozen=True, eq=False)
class Edge:
    """foot + t · along, for t from `first` to `last`, which may be infinite. The feasible side is on the left."""

    foot: Reals
    along: Reals
    first: float
    last: float

    @property
    def is_endless(self) -> bool:
        return bool(np.isinf(self.last - self.first))

    def ends(self) -> list[Reals]:
        return [self.foot + t * self.along for t in (self.first, self.last) if np.isfinite(t)]

    def landmarks(self, reach: float) -> list[Reals]:
        """Its ends, with a point `reach` farther on in the place of one that is missing."""
        known = [t for t in (self.first, self.last) if np.isfinite(t)] or [0.0]
        first = self.first if np.isfinite(self.first) else known[0] - reach
        last = self.last if np.isfinite(self.last) else known[0] + reach
        return [self.foot + t * self.along for t in (first, last)]


def window_for(landmarks: list[Reals], edges: list[Edge], path: list[Reals]) -> Reals:
    """The corners of a window on the landmarks, a stretch of each endless edge, and the path unless it is far off."""
    points = np.array(landmarks or [edge.foot for edge in edges] or [np.zeros(2)])
    reach = RUN_ON * _sizes(points).max()
    points = np.array([*points, *(point for edge in edges for point in edge.landmarks(reach))])
    centre, sizes = _centre(points), _sizes(points)
    points = np.array([*points, *(x for x in path if (np.abs(x - centre) <= FARTHEST * sizes).all())])
    centre, sizes = _centre(points), _sizes(points)
    if sizes.max() < SIMILAR * sizes.min():
        sizes[:] = sizes.max()
    return np.array([centre - (0.5 + MARGIN) * sizes, centre + (0.5 + MARGIN) * sizes])


def is_flat(corners: Reals, window: Reals) -> bool:
    """Whether the corners enclose no area that the window could show: they make a segment or a point."""
    spread = np.linalg.svd((corners - corners.mean(axis=0)) / (window[1] - window[0]), compute_uv=False)
    return bool(spread[-1] < LEAST_SIZE)


def _centre(points: Reals) -> Reals:
    centre: Reals = (points.min(axis=0) + points.max(axis=0)) / 2
    return centre


def _sizes(points: Reals) -> Reals:
    """The width and height of the points. One that vanishes borrows from the other, or from their position."""
    sizes, distances = np.ptp(points, axis=0), np.abs(points).max(axis=0)
    is_real = sizes > LEAST_SIZE * distances + PARALLEL * distances.max()
    return np.where(is_real, sizes, sizes[is_real].max(initial=0.0) or distances.max() or 1.0)
