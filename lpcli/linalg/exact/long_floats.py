"""Sparse LU factors in floating point of any length, with updates in product form (Dantzig and Orchard-Hays 1954).

Unlike fractions, these numbers do not grow. A vector is a dictionary of its nonzeros.
"""

from collections.abc import Iterable, Sequence
from heapq import heapify, heappop, heappush
from typing import TypeAlias

from gmpy2 import mpfr

from lpcli.system.deadline import Deadline

Sparse: TypeAlias = dict[int, mpfr]

BITS = 384
CANCELLED = 2.0**-256  # of its terms: a smaller difference is rounding error, even after a growth of 38 digits
THRESHOLD = 2.0**-20  # of its column's largest entry: so many bits can spare some, for the sake of a sparse pivot row


def difference(a: mpfr, b: mpfr) -> mpfr:
    left = a - b
    return left if abs(left) > CANCELLED * abs(b) else mpfr(0)


def subtract(vector: Sparse, weight: mpfr, entries: Iterable[tuple[int, mpfr]]) -> None:
    """vector −= weight · entries"""
    for k, entry in entries:
        if left := difference(vector[k], weight * entry) if k in vector else -weight * entry:
            vector[k] = left
        else:
            del vector[k]


class LongFactors:
    """Of the square matrix with these columns. The `dependent` ones, and the `uncovered` rows, have no pivot.

    Each step is a pivot's row, column and value, the multipliers below it and the rest of its row.
    """

    def __init__(self, columns: Sequence[Sparse], deadline: Deadline) -> None:
        self._steps: list[tuple[int, int, mpfr, Sparse, Sparse]] = []
        self._etas: list[tuple[int, mpfr, Sparse]] = []
        self._left = {j: dict(column) for j, column in enumerate(columns)}
        self._in_row: list[set[int]] = [set() for _ in columns]
        for j, column in self._left.items():
            for i in column:
                self._in_row[i].add(j)
        self.dependent = self._eliminate(deadline)
        self.uncovered = sorted(set(range(len(columns))) - {step[0] for step in self._steps})

    @property
    def updates(self) -> int:
        return len(self._etas)

    def _eliminate(self, deadline: Deadline) -> list[int]:
        """Take a shortest column, and in it a shortest row. Returns the columns of which nothing is left."""
        queue, dependent = [(len(column), j) for j, column in self._left.items()], []
        heapify(queue)
        while queue:
            deadline.check()
            length, j = heappop(queue)
            if j not in self._left or len(self._left[j]) != length:
                continue
            if column := self._left.pop(j):
                least = THRESHOLD * max(map(abs, column.values()))
                row = min((i for i in column if abs(column[i]) >= least), key=lambda i: len(self._in_row[i]))
                for other in self._pivot(row, j, column):
                    heappush(queue, (len(self._left[other]), other))
            else:
                dependent.append(j)
        return dependent

    def _pivot(self, row: int, j: int, column: Sparse) -> Sparse:
        """Returns the rest of the pivot's row, whose columns have changed."""
        for i in column:
            self._in_row[i].discard(j)
        pivot = column.pop(row)
        multipliers = {i: entry / pivot for i, entry in column.items()}
        rest = {other: self._left[other].pop(row) for other in sorted(self._in_row[row])}
        for other, weight in rest.items():
            subtract(self._left[other], weight, multipliers.items())
            for i in multipliers:
                (self._in_row[i].add if i in self._left[other] else self._in_row[i].discard)(other)
        self._steps.append((row, j, pivot, multipliers, rest))
        return rest

    def solve(self, b: Sparse) -> Sparse:
        """B⁻¹b, by column."""
        b, x = dict(b), Sparse()
        for row, _, _, multipliers, _ in self._steps:
            if row in b:
                subtract(b, b[row], multipliers.items())
        for row, j, pivot, _, rest in reversed(self._steps):
            if left := _less_product(b.get(row), rest, x):
                x[j] = left / pivot
        for j, pivot, others in self._etas:
            if j in x:
                x[j] /= pivot
                subtract(x, x[j], others.items())
        return x

    def solve_transposed(self, c: Sparse) -> Sparse:
        """B⁻ᵀc, by row."""
        c, y = dict(c), Sparse()
        for j, pivot, others in reversed(self._etas):
            if left := _less_product(c.pop(j, None), others, c):
                c[j] = left / pivot
        for row, j, pivot, _, rest in self._steps:
            if j in c:
                y[row] = c[j] / pivot
                subtract(c, y[row], rest.items())
        for row, _, _, multipliers, _ in reversed(self._steps):
            if multipliers and (left := _less_product(y.pop(row, None), multipliers, y)):
                y[row] = left
        return y

    def update(self, j: int, solved: Sparse) -> None:
        """Replace column j by the one for which `solve` has given this."""
        self._etas.append((j, solved[j], {k: entry for k, entry in solved.items() if k != j}))


def _less_product(number: mpfr | None, u: Sparse, v: Sparse) -> mpfr | None:
    """number − uᵀv, where None stands for 0."""
    for k, entry in u.items():
        if k in v:
            number = -entry * v[k] if number is None else difference(number, entry * v[k])
    return number
