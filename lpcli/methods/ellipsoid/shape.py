"""An ellipsoid, and the smallest one that holds a part of it."""

import math

import numpy as np

from lpcli.numeric.arrays import Reals


class Ellipsoid:
    """{centre + Jξ : ‖ξ‖ ≤ 1}. The shape Q = JJᵀ is kept as its factor, so that rounding cannot make it indefinite.

    `log_volume` is ln |det J|: the volume, in units of the unit ball.
    """

    def __init__(self, dimension: int, radius: float) -> None:
        self.centre = np.zeros(dimension)
        self.J = radius * np.eye(dimension)
        self.log_volume = dimension * math.log(radius)

    def width(self, a: Reals) -> float:
        """√(aᵀQa): the most by which aᵀx differs from its value at the centre."""
        image = a @ self.J
        return math.sqrt(image @ image)

    def cut(self, a: Reals, excess: float, deep: bool) -> bool:
        """Keep the part where aᵀ(x − centre) ≤ −excess; or, unless `deep`, ≤ 0. False if there is no such part.

        With h = Qa/√(aᵀQa), the central cut is centre −= h/(n + 1), Q ← n²/(n² − 1) · (Q − 2hhᵀ/(n + 1)).
        """
        image = a @ self.J
        width = math.sqrt(image @ image)
        if not max(excess, 0.0) < width:
            return False
        n, depth, unit = len(a), max(excess, 0.0) / width if deep else 0.0, image / width
        h = self.J @ unit
        self.centre = self.centre - (1 + n * depth) / (n + 1) * h
        across = n * math.sqrt((1 - depth * depth) / (n * n - 1)) if n > 1 else 1.0
        self._stretch(h, unit, n * (1 - depth) / (n + 1), across)
        return True

    def trim(self, reach: float) -> None:
        """Shorten the axes that are far longer than `reach`, the farthest that a point of interest is from the centre.

        Every cut lengthens the axes across it, and those that no cut meets would grow until rounding drowned the rest.
        """
        n = len(self.centre)
        _, lengths, units = np.linalg.svd(self.J)
        for length, unit in zip(lengths, units, strict=True):
            if n > 1 and length > 2 * math.sqrt(n) * reach:  # then halving it outweighs the growth of the others
                h = self.J @ unit
                self._stretch(h, unit, math.sqrt(n) * reach / math.sqrt(h @ h), math.sqrt(n / (n - 1)))

    def _stretch(self, h: Reals, unit: Reals, along: float, across: float) -> None:
        """Scale the axis h = J · unit by `along`, and all those conjugate to it by `across`."""
        self.J *= across
        self.J += ((along - across) * h)[:, None] * unit
        self.log_volume += math.log(along) + (len(h) - 1) * math.log(across)
