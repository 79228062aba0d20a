"""Solve a sparse square system of fractions exactly."""

import math
from collections.abc import Callable, Sequence

import numpy as np
from gmpy2 import lcm, mpq, mpz

from lpcli.linalg.exact.digits import digits_of, fractions_of
from lpcli.linalg.exact.lifting import Lifting
from lpcli.linalg.exact.matrix import Line, Vector
from lpcli.linalg.exact.modular import ModularLu
from lpcli.linalg.lu.markowitz import Elimination
from lpcli.numeric.arrays import Indices, identity, positions
from lpcli.numeric.sparse import SparseMatrix, from_entries
from lpcli.system import memory
from lpcli.system.deadline import Deadline

PRIMES = (2097143, 2097133, 2097131)  # the largest below 2²¹; a matrix that is singular for all counts as singular
FIRST_DIGITS = 8
GROWTH = 0.4  # the share of further digits after each try to read the fractions from them
THRESHOLD, NEGLIGIBLE = 0.01, 1e-13  # of the floating-point elimination, which only proposes an order


class ExactSystem:
    """`dependent` lists the columns, and `uncovered` the rows, that have no pivot. Only without any can it `solve`."""

    def __init__(self, rows: Sequence[Line], deadline: Deadline) -> None:
        self._size, self._deadline = len(rows), deadline
        paced = deadline.paced
        self._multipliers = [lcm(1, *(value.denominator for _, value in row)) for row in paced(rows)]
        row_of = np.repeat(identity(len(rows)), [len(row) for row in rows])
        column_of = np.array([column for row in paced(rows) for column, _ in row], np.int32)
        values = [value for row in paced(rows) for _, value in row]
        integers = [mpz(value * self._multipliers[i]) for i, value in zip(paced(row_of.tolist()), values, strict=True)]
        order, pivots = self._sparse_order(row_of, column_of, [float(value) for value in paced(values)])
        for prime in PRIMES:
            entry, power, digit = digits_of(integers, prime, deadline)
            places, height = power * self._size + row_of[entry], (power.max(initial=0) + 1) * self._size
            self._digits = from_entries(height, self._size, places, column_of[entry], digit)
            self._factors = ModularLu(self._digits.take_rows(identity(self._size)), prime)
            self._factors.factor(order, pivots, deadline)
            if self._factors.rank == self._size:
                break
        everything, rank = identity(self._size), self._factors.rank
        self.dependent = np.setdiff1d(everything, self._factors.column_at[:rank])
        self.uncovered = np.setdiff1d(everything, self._factors.row_at[:rank])

    def solve(self, b: Sequence[mpq], progress: Callable[[int], None]) -> Vector:
        """`progress` is told how many decimal digits have been lifted without success."""
        if not any(b):
            return list(b)
        paced = self._deadline.paced
        scaled = [value * factor for value, factor in zip(paced(b), self._multipliers, strict=True)]
        denominator, prime = lcm(1, *{value.denominator for value in scaled}), self._factors.prime
        row, power, digit = digits_of([mpz(value * denominator) for value in paced(scaled)], prime, self._deadline)
        lifting = Lifting(self._factors, self._digits, from_entries(self._size, power.max() + 1, row, power, digit))
        digits = lifting.next_digits(FIRST_DIGITS, self._deadline)
        while (fractions := fractions_of(digits, prime, self._deadline)) is None:
            progress(int(len(digits) * math.log10(prime)))
            memory.require((1 + 2 * GROWTH) * digits.nbytes, "the exact solution of a basis")
            digits = np.vstack((digits, lifting.next_digits(int(GROWTH * len(digits)), self._deadline)))
        return [fraction / denominator for fraction in paced(fractions)]

    def _sparse_order(self, row_of: Indices, column_of: Indices, values: list[float]) -> tuple[Indices, Indices]:
        """The columns in the order of Markowitz's rule, and the row in which each had its pivot, or −1."""
        matrix: SparseMatrix = from_entries(self._size, self._size, row_of, column_of, values)
        elimination = Elimination(self._size, self._size, THRESHOLD, NEGLIGIBLE)
        elimination.run(matrix, identity(self._size), self._deadline, np.inf)
        factors = elimination.factors
        pivots = np.asarray(factors.row_of)
        pivoted = np.asarray(factors.column_of)[np.asarray(factors.sequence)[: factors.rank]]
        return np.concatenate((pivoted, positions(pivots < 0))), pivots
