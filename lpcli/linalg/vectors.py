"""Operations on dense vectors. Unlike NumPy's, their rounding does not depend on the number of BLAS threads."""

import cython

if not cython.compiled:
    from lpcli.numeric.arrays import Reals


def dot(u: Reals, v: Reals) -> float:
    """uᵀv, over the length of u. Two running sums halve the wait for each addition."""
    even = odd = 0.0
    for i in range(1, len(u), 2):
        even += u[i - 1] * v[i - 1]
        odd += u[i] * v[i]
    if len(u) % 2:
        even += u[len(u) - 1] * v[len(u) - 1]
    return even + odd


def largest(v: Reals) -> float:
    """‖v‖∞"""
    result: float = 0.0
    for i in range(len(v)):
        result = max(result, abs(v[i]))
    return result


def add_multiple(factor: float, u: Reals, v: Reals) -> None:
    """v += factor · u, over the length of u."""
    for i in range(len(u)):
        v[i] += factor * u[i]


def set_multiple(factor: float, u: Reals, v: Reals) -> None:
    """v = factor · u, over the length of u."""
    for i in range(len(u)):
        v[i] = factor * u[i]


def total(v: Reals) -> float:
    """The sum of the entries, in their order."""
    result: float = 0.0
    for i in range(len(v)):
        result += v[i]
    return result
