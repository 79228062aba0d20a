"""Scale the rows and columns, so that one tolerance suits them all."""

import math

import numpy as np

from lpcli.core.answers import Answer, Farkas, Ray, Solution
from lpcli.core.arrays import Reals, reals
from lpcli.core.problem import Problem
from lpcli.linalg.equilibration import balance_columns, balance_rows

PASSES = 3  # of geometric scaling; later ones hardly narrow the range of the entries
LARGEST_EXPONENT = 60  # of a factor: enough for any sensible units, and the scaled data cannot overflow


class Scaling:
    """A becomes R A C, where geometric passes set R, and C then brings the largest entry of each column near 1.

    The factors are powers of two, so nothing is rounded, and the objective keeps its value.
    """

    def __init__(self, original: Problem) -> None:
        A = original.A
        row, column = reals(A.rows, 1.0), reals(A.columns, 1.0)
        least, most = reals(A.rows), reals(A.rows)
        for _ in range(PASSES):
            balance_rows(A, row, column, least, most)
            balance_columns(A, row, column)
        self.row = row = nearest_power_of_two(row)
        self.column = column = 1.0 / nearest_power_of_two(A.scaled(row, reals(A.columns, 1.0)).largest_in_columns())
        self.problem = Problem(
            original.c * column,
            original.constant,
            A.scaled(row, column),
            original.row_lower * row,
            original.row_upper * row,
            original.lower / column,
            original.upper / column,
            None if original.row_costs is None else original.row_costs / row,
        )

    def restore(self, answer: Answer) -> Answer:
        match answer:
            case Solution(x, y, basis):
                return Solution(x * self.column, y * self.row, basis)
            case Farkas(y):
                return Farkas(y * self.row)
            case Ray(x, direction):
                return Ray(x * self.column, direction * self.column)


def nearest_power_of_two(sizes: Reals) -> Reals:
    """1 for a size of zero."""
    _, exponent = np.frexp(sizes * math.sqrt(0.5))
    powers: Reals = np.ldexp(1.0, np.minimum(np.maximum(exponent, -LARGEST_EXPONENT), LARGEST_EXPONENT))
    return powers
