"""Complemented mixed-integer rounding (Marchand and Wolsey 2001), made safe (Cook, Dash, Fukasawa and Goycoolea 2009).

With the knapsack multiplied by a factor, f₀ the fractional part of its capacity b and fₖ that of a weight aₖ:

    Σ (⌊aₖ⌋ + max(fₖ − f₀, 0) / (1 − f₀)) tₖ − s / (1 − f₀) ≤ ⌊b⌋
"""

import cython

if not cython.compiled:
    from math import fabs, floor, sqrt

    from lpcli.integer.cuts.combination import sum_above
    from lpcli.integer.cuts.knapsack import Knapsack
    from lpcli.integer.cuts.point import AT_BOUND
    from lpcli.integer.domain.domain import UNIT
    from lpcli.numeric.arrays import Flag, Index

LEAST_FRACTION = 0.005  # of f₀ and of 1 − f₀: nearer a whole number, the cut is shallow or its entries are huge
LARGEST_MULTIPLE = 1e9  # of the divisor in the capacity, which leaves f₀ seven digits
MOST_DIVISORS, HALVINGS, MOST_COMPLEMENTS = 8, 3, 20  # that are tried, each at the cost of a pass
BETTER = 1.0 + 1e-6  # a gain below this factor is rounding


def states_rounding(knapsack: Knapsack, to_beat: float) -> Flag:
    """Whether it has stated a cut of greater efficacy."""
    factor, best = best_factor(knapsack)
    if best <= 0.0:
        return False
    first = factor
    for halving in range(1, HALVINGS + 1):
        efficacy = efficacy_with(knapsack, first * (1 << halving))
        if efficacy > BETTER * best:
            factor, best = first * (1 << halving), efficacy
    tried: Index = 0
    for k in range(knapsack.integers):
        if knapsack.value[k] > AT_BOUND and knapsack.width[k] < LARGEST_MULTIPLE and tried < MOST_COMPLEMENTS:
            tried, capacity = tried + 1, knapsack.capacity
            knapsack.complement(k)
            efficacy = efficacy_with(knapsack, factor)
            if efficacy > BETTER * best:
                best = efficacy
            else:
                knapsack.complement(k)
                knapsack.capacity = capacity
    if best > to_beat:
        state(knapsack, factor)
    return best > to_beat


def best_factor(knapsack: Knapsack) -> tuple[float, float]:
    """Among 1 and the reciprocals of the weights of the columns that are off their bounds; and its efficacy.

    The coefficients serve to remember those that have been tried.
    """
    factor, best = 1.0, efficacy_with(knapsack, 1.0)
    tried: Index = 0
    for k in range(knapsack.integers):
        divisor = fabs(knapsack.weight[k])
        is_new: Flag = (
            knapsack.value[k] > AT_BOUND and tried < MOST_DIVISORS and min(divisor, fabs(divisor - 1.0)) > AT_BOUND
        )
        for earlier in range(tried if is_new else 0):
            is_new &= fabs(knapsack.coefficient[earlier] - divisor) > AT_BOUND * divisor
        if is_new:
            knapsack.coefficient[tried], tried = divisor, tried + 1
            efficacy = efficacy_with(knapsack, 1.0 / divisor)
            if efficacy > BETTER * best:
                factor, best = 1.0 / divisor, efficacy
    return factor, best


def efficacy_with(knapsack: Knapsack, factor: float) -> float:
    capacity = knapsack.capacity * factor
    fraction = capacity - floor(capacity)
    if not (LEAST_FRACTION < fraction < 1.0 - LEAST_FRACTION and fabs(capacity) < LARGEST_MULTIPLE):
        return 0.0
    steepness = 1.0 / (1.0 - fraction)
    violation = -floor(capacity) - steepness * factor * knapsack.loose_activity
    squares = steepness * factor * steepness * factor * knapsack.loose_squares
    for k in range(knapsack.integers):
        a = knapsack.weight[k] * factor
        whole = floor(a)
        coefficient = whole + max(a - whole - fraction, 0.0) * steepness
        violation += coefficient * knapsack.value[k]
        squares += coefficient * coefficient
    knapsack.point.work += 3 * knapsack.integers
    return violation / sqrt(squares) if squares > 0.0 else 0.0


def state(knapsack: Knapsack, factor: float) -> None:
    """The rounding function never falls, and its slope is at most 1 / (1 − f₀), which bounds its error."""
    capacity = sum_above(0.0, knapsack.capacity, factor)
    fraction = capacity - floor(capacity) + UNIT
    steepness = 1.0 / (1.0 - fraction)
    for k in range(knapsack.integers):
        a = -sum_above(0.0, -knapsack.weight[k], factor)
        part = (a - floor(a) - fraction) * steepness - 4 * UNIT * (fabs(a) + 1.0) * steepness
        knapsack.coefficient[k] = floor(a) + max(part, 0.0)
    knapsack.limit, knapsack.loose_factor = floor(capacity), factor * steepness * (1.0 + 4 * UNIT)
