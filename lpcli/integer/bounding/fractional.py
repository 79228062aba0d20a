"""The integer columns that a relaxation leaves fractional."""

import cython

from lpcli.integer import program

if not cython.compiled:
    from math import fabs, floor

    from lpcli.integer.bounding.node_lp import NodeLp
    from lpcli.numeric.arrays import Index, Indices, Reals
    from lpcli.numeric.storage import index_view, real_view

NEARLY_WHOLE = program.NEARLY_WHOLE


class Fractions:
    """The k-th is `column[k]`, at `value[k]` between its bounds."""

    def __init__(self, lp: NodeLp) -> None:
        self.lp = lp
        self.count: Index = 0
        self.column: Indices = index_view(len(lp.integers))
        self.value: Reals = real_view(len(lp.integers))

    def collect(self) -> Index:
        """Those of the simplex method's vertex, where only a basic column can be fractional. Returns their number."""
        self.count = 0
        for position in range(self.lp.state.rows):
            j = self.lp.state.basic[position]
            if j < self.lp.columns and self.lp.domain.is_integer[j] and not self.lp.domain.is_implied[j]:
                self.consider(j, self.lp.x[j], NEARLY_WHOLE)
        self.lp.state.work += self.lp.state.rows
        return self.count

    def collect_any(self, x: Reals) -> Index:
        """Those of any point, however nearly whole they are."""
        self.count = 0
        for k in range(len(self.lp.integers)):
            self.consider(self.lp.integers[k], x[self.lp.integers[k]], 0.0)
        return self.count

    def consider(self, j: Index, x: float, tolerance: float) -> None:
        if self.lp.domain.lower(j) < x < self.lp.domain.upper(j) and fabs(x - floor(x + 0.5)) > tolerance:
            self.column[self.count], self.value[self.count] = j, x
            self.count += 1

    def part(self, k: Index) -> float:
        """The fractional part."""
        part: float = self.value[k] - floor(self.value[k])
        return part
