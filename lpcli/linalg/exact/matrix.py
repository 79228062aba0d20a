"""A sparse matrix of fractions."""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

from gmpy2 import lcm, mpq, mpz

from lpcli.system.deadline import Deadline

Line: TypeAlias = list[tuple[int, mpq]]  # a row or a column: the place and the value of each entry
Vector: TypeAlias = list[mpq]

ZERO = mpq(0)
SHARED_ENOUGH = 3  # a common denominator helps while it is at most this many times as long as the longest one


def transposed(lines: Iterable[Line], size: int) -> list[Line]:
    across: list[Line] = [[] for _ in range(size)]
    for k, line in enumerate(lines):
        for place, value in line:
            across[place].append((k, value))
    return across


def products(lines: Iterable[Line], vector: Sequence[mpq], deadline: Deadline) -> Vector:
    """Each line times the vector. Over a common denominator that takes one long gcd a line, and not one an entry."""
    denominator = _common_denominator(vector, deadline)
    terms = vector if denominator == 1 else [_times(value, denominator, deadline) for value in vector]
    totals = []
    for line in lines:
        deadline.check()
        totals.append(sum((value * terms[place] for place, value in line if terms[place]), ZERO) / denominator)
    return totals


def _common_denominator(vector: Sequence[mpq], deadline: Deadline) -> mpz:
    """1 if it would be too long to help."""
    denominators = sorted({value.denominator for value in vector}, reverse=True)
    common = mpz(1)
    for denominator in denominators:
        deadline.check()
        if common % denominator:
            common = lcm(common, denominator)
        if common.bit_length() > SHARED_ENOUGH * denominators[0].bit_length():
            return mpz(1)
    return common


def _times(value: mpq, multiple_of_denominator: mpz, deadline: Deadline) -> mpq:
    deadline.check()
    return mpq(value.numerator * (multiple_of_denominator // value.denominator))
