"""Precision boosting: the simplex method in floating point with over a hundred digits.

It proves nothing. But its pivots cost a small part of exact ones, and it seldom leaves any of those to be made.
"""

from collections.abc import Callable
from random import Random

import gmpy2
import numpy as np
from gmpy2 import mpfr

from lpcli.core.basis import with_possible_states
from lpcli.core.states import AT_LOWER, AT_UPPER, AT_ZERO, BASIC
from lpcli.linalg.exact.long_floats import BITS, LongFactors, Sparse, difference, subtract
from lpcli.methods.scaling import ScaleFactors
from lpcli.numeric.arrays import Codes, positions
from lpcli.proof.exact.problem import RationalProblem

MOST_UPDATES = 40  # from here on the updates cost a solve more than the factors do
PIVOTS_PER_VARIABLE = 10  # with more it is going in a circle, which the exact pivots cannot
PERTURBATION = 2.0**-160  # of the costs in the dual part: it breaks ties, and lies far below any real difference


def boosted_basis(problem: RationalProblem, states: Codes, count_pivot: Callable[[], None]) -> tuple[Codes, int | None]:
    """The last basis; and, if the problem seems to have no optimum, the variable that shows it."""
    with gmpy2.context(precision=BITS):
        simplex = _LongSimplex(problem, states)
        for pivot in (simplex.dual_pivot, simplex.primal_pivot):
            simplex.price(is_shifted=pivot == simplex.dual_pivot)
            for _ in range(PIVOTS_PER_VARIABLE * len(states)):
                if not pivot():
                    break
                count_pivot()
            if simplex.witness is not None:
                break
    return simplex.states, simplex.witness


class _LongSimplex:
    """[A, −I] x = 0. `d` has the nonzero reduced costs. Each choice is the largest, in the units of a scaling."""

    def __init__(self, problem: RationalProblem, states: Codes) -> None:
        model, self._deadline = problem.model, problem.deadline
        self._columns = [{i: mpfr(a) for i, a in line} for line in problem.by_column]
        self._columns += [{i: mpfr(-1)} for i in range(model.rows)]
        self._rows = [
            [*((j, mpfr(a)) for j, a in line), (model.columns + i, mpfr(-1))] for i, line in enumerate(problem.by_row)
        ]
        self._cost = {k: mpfr(cost) for k, cost in enumerate(problem.cost) if cost}
        self._lower = [mpfr("-inf" if bound is None else bound) for bound in problem.lower]
        self._upper = [mpfr("inf" if bound is None else bound) for bound in problem.upper]
        factors = ScaleFactors.of(model.matrix)
        self._unit: list[float] = np.concatenate((factors.column, 1 / factors.row)).tolist()
        self._problem = model.minimisation()
        self.states: Codes = states.copy()
        self._basic: list[int] = positions(states == BASIC).tolist()
        self.witness: int | None = None
        self._factor()

    def _factor(self) -> None:
        """Activities take the places of dependent columns. The values and their violations follow."""
        while (factors := LongFactors([self._columns[k] for k in self._basic], self._deadline)).dependent:
            for place, row in zip(factors.dependent, factors.uncovered, strict=True):
                self.states[self._basic[place]] = AT_LOWER
                self._basic[place] = len(self._columns) - len(self._rows) + row
                self.states[self._basic[place]] = BASIC
        self._factors, self.states, b = factors, with_possible_states(self.states, self._problem), Sparse()
        self._x = [self._resting_value(k, state) for k, state in enumerate(self.states.tolist())]
        for k, value in enumerate(self._x):
            if value:
                subtract(b, value, self._columns[k].items())
        self._excess: dict[int, mpfr] = {}  # by place in the basis
        solved = factors.solve(b)
        for place in range(len(self._basic)):
            self._set_value(place, solved.get(place, mpfr(0)))

    def price(self, is_shifted: bool) -> None:
        """For the dual pivots, each reduced cost is shifted to the right side of zero."""
        y = self._factors.solve_transposed({p: self._cost[k] for p, k in enumerate(self._basic) if k in self._cost})
        self._d = self._less_prices(dict(self._cost), y)
        random = Random(0)
        for k in positions(self.states != BASIC).tolist() if is_shifted else ():
            side = {AT_LOWER: 1, AT_UPPER: -1, AT_ZERO: 0}[self.states[k]]
            self._d[k] = side * (abs(self._d.get(k, mpfr(0))) + PERTURBATION * random.uniform(1, 2) / self._unit[k])

    def dual_pivot(self) -> bool:
        """Returns False if there is none to make."""
        if not self._excess:
            return False
        place = max(self._excess, key=lambda p: abs(self._excess[p]) / self._unit[self._basic[p]])
        excess, rates = self._excess[place], self._rates(place)
        helpers = [k for k, rate in rates.items() if self._can_move(k, -rate * excess)]
        if not helpers:
            self.witness = self._basic[place]
            return False
        entering = min(helpers, key=lambda k: (abs(self._d.get(k, 0) / rates[k]), -abs(rates[k]) * self._unit[k]))
        solved = self._factors.solve(self._columns[entering])
        return self._exchange(entering, place, -excess / rates[entering], solved, rates, excess > 0)

    def primal_pivot(self) -> bool:
        """Returns False if there is none to make."""
        gains = [
            (abs(d) * self._unit[k], k) for k, d in self._d.items() if self.states[k] != BASIC and self._can_move(k, -d)
        ]
        if not gains or self._excess:
            return False
        entering = max(gains)[1]
        sign, solved = -gmpy2.sign(self._d[entering]), self._factors.solve(self._columns[entering])
        steps = [
            (self._room(self._basic[p], -sign * a) / abs(a), -abs(a) / self._unit[self._basic[p]], p)
            for p, a in solved.items()
        ]
        step, _, place = min([*steps, (self._room(entering, sign), mpfr("-inf"), -1)])
        if gmpy2.is_infinite(step):
            self.witness = entering
            return False
        if place >= 0:
            return self._exchange(entering, place, sign * step, solved, self._rates(place), sign * solved[place] < 0)
        self._move(entering, sign * step, solved)
        self.states[entering] = AT_UPPER if sign > 0 else AT_LOWER
        return True

    def _exchange(self, entering: int, place: int, step: mpfr, solved: Sparse, rates: Sparse, to_upper: bool) -> bool:
        """Returns False, and does nothing, if the row and the column disagree that there is a pivot."""
        if place not in solved or entering not in rates:
            return False
        leaving = self._basic[place]
        self._move(entering, step, solved)
        if dual_step := self._d.get(entering, mpfr(0)) / rates[entering]:
            subtract(self._d, dual_step, rates.items())
            self._d[leaving] = dual_step
        self._d.pop(entering, None)
        self.states[entering], self.states[leaving] = BASIC, AT_UPPER if to_upper else AT_LOWER
        self._x[leaving], self._basic[place] = self._resting_value(leaving, self.states[leaving]), entering
        self._set_value(place, self._x[entering])
        self._factors.update(place, solved)
        if self._factors.updates >= MOST_UPDATES:
            self._factor()
        return True

    def _move(self, entering: int, step: mpfr, solved: Sparse) -> None:
        self._x[entering] = difference(self._x[entering], -step)
        for place, rate in solved.items():
            self._set_value(place, difference(self._x[self._basic[place]], step * rate))

    def _set_value(self, place: int, value: mpfr) -> None:
        k = self._basic[place]
        self._x[k] = value
        if excess := difference(value, min(max(value, self._lower[k]), self._upper[k])):
            self._excess[place] = excess
        else:
            self._excess.pop(place, None)

    def _rates(self, place: int) -> Sparse:
        """How fast the basic variable at this place changes with each of the others."""
        return self._less_prices({}, self._factors.solve_transposed({place: mpfr(1)}))

    def _less_prices(self, costs: Sparse, y: Sparse) -> Sparse:
        for i, dual in y.items():
            subtract(costs, dual, self._rows[i])
        return {k: cost for k, cost in costs.items() if self.states[k] != BASIC}

    def _resting_value(self, k: int, state: int) -> mpfr:
        return self._lower[k] if state == AT_LOWER else self._upper[k] if state == AT_UPPER else mpfr(0)

    def _can_move(self, k: int, direction: mpfr) -> bool:
        return bool(direction) and self._room(k, direction) > 0

    def _room(self, k: int, direction: mpfr | int) -> mpfr:
        return difference(self._upper[k], self._x[k]) if direction > 0 else -difference(self._lower[k], self._x[k])
