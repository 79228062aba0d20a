"""The passes over a point that correcting a direction takes."""

import cython

from lpcli.numeric.arrays import reals

if not cython.compiled:
    from lpcli.methods.interior.point import Point
    from lpcli.numeric.arrays import Index, Reals
    from lpcli.system.thread_pool import Sweep, ThreadPool

WEIGHTS = 4  # that are tried for a correction; more hardly lengthen the step


class OutlierPull(Sweep):
    """Sets the `target` of a Newton system to what would bring the products after the given steps along a direction
    into [low, high]. None is lowered by over `high`.
    """

    def __init__(self, point: Point, target: Reals, pool: ThreadPool) -> None:
        super().__init__(point.pairs, pool)
        self.point, self.target = point, target

    def aim(self, direction: Point, primal_step: float, dual_step: float, low: float, high: float) -> None:
        self.direction, self.primal_step, self.dual_step = direction, primal_step, dual_step
        self.low, self.high = low, high
        self.go()

    def over(self, block: Index, first: Index, end: Index) -> None:
        primal_step, dual_step, low, high = self.primal_step, self.dual_step, self.low, self.high
        for j in range(self.point.free + first, self.point.free + end):
            x, s, dx, ds = self.point.x[j], self.point.s[j], self.direction.x[j], self.direction.s[j]
            product = (x + primal_step * dx) * (s + dual_step * ds)
            self.target[j] = max(min(max(product, low), high) - product, -high)


class WeightSearch(Sweep):
    """Finds the direction old + ω · change that allows the longest step (Colombo and Gondzio 2008)."""

    def __init__(self, free: Index, pairs: Index, pool: ThreadPool) -> None:
        super().__init__(pairs, pool)
        self.free = free
        self.rate: Reals = reals(WEIGHTS * self.blocks)  # for each block and weight: the largest −Δv/v

    def best(self, v: Reals, old: Reals, change: Reals, least: float) -> tuple[float, float]:
        """The step, up to 1, and its ω in (least, 1]. Of equals, the largest ω."""
        self.v, self.old, self.change, self.spacing = v, old, change, (1 - least) / WEIGHTS
        self.go()
        rates: Reals = reals(WEIGHTS, 1.0)
        for k in range(len(self.rate)):
            rates[k % WEIGHTS] = max(rates[k % WEIGHTS], self.rate[k])
        chosen: Index = 0
        for k in range(WEIGHTS):
            chosen = k if rates[k] < rates[chosen] else chosen
        return 1 / rates[chosen], 1 - chosen * self.spacing

    def over(self, block: Index, first: Index, end: Index) -> None:
        a = b = c = d = 0.0
        for j in range(self.free + first, self.free + end):
            reciprocal = 1.0 / self.v[j]
            rate, rise = -(self.old[j] + self.change[j]) * reciprocal, self.spacing * self.change[j] * reciprocal
            a, b = max(a, rate), max(b, rate + rise)
            c, d = max(c, rate + 2 * rise), max(d, rate + 3 * rise)
        at = WEIGHTS * block
        self.rate[at], self.rate[at + 1], self.rate[at + 2], self.rate[at + 3] = a, b, c, d
