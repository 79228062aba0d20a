"""The nine loops. Each is a first model, and the changes to make after each solve."""

from collections.abc import Callable, Iterator
from operator import methodcaller
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import scipy.sparse

import lpcli
from benchmarks.instances import select
from benchmarks.resolves.network import metabolic_network
from lpcli.numeric.arrays import Indices, Reals, positions

NETLIB_MODELS = ("25fv47", "ship12l", "stocfor3")
METABOLITES = (70, 1800)  # as in the core model of E. coli, and in one of its whole genome
LAST_DIGITS = 2e-13  # of an optimum, which a solver may overstate by so much


class Optimum(NamedTuple):
    x: Reals
    duals: Reals


Round: TypeAlias = list[Callable[[Any], object]]  # calls to the methods of `lpcli.Solver` that change its model
Latest: TypeAlias = Callable[[], Optimum]  # gives that of the solve just ended


class Loop(NamedTuple):
    name: str
    model: lpcli.Model
    rounds: Callable[[Latest], Iterator[Round]]


def all_loops(netlib: Path) -> list[Loop]:
    public = {instance.name: lpcli.read(instance.path) for instance in select(netlib, NETLIB_MODELS)}
    networks = {f"{size:,} metabolites": metabolic_network(size) for size in METABOLITES}
    return [
        cutting_stock(),
        cutting_planes(),
        *(restrictions(f"What if, on {name}", model, share=0.9) for name, model in public.items()),
        *(restrictions(f"Knockouts, {size}", model, share=0.0) for size, model in networks.items()),
        *(flux_ranges(f"Flux ranges, {size}", model) for size, model in networks.items()),
    ]


def cutting_stock(kinds: int = 120, roll: int = 1000, most_rounds: int = 300) -> Loop:
    """Column generation: each round adds the pattern that is worth the most at the current prices."""
    random = np.random.default_rng(1)
    widths, orders = random.integers(60, 450, kinds), random.integers(10, 100, kinds)

    def rounds(latest: Latest) -> Iterator[Round]:
        for _ in range(most_rounds):
            prices = latest().duals
            pattern = _best_pattern(widths, prices, roll)
            if prices @ pattern <= 1 + 1e-7:
                return
            column = scipy.sparse.csc_array(pattern[:, None])
            yield [methodcaller("add_columns", _real(1), column, _real(0), _real(np.inf))]

    return Loop("Cutting stock", lpcli.Model(np.ones(kinds), np.diag(roll // widths), row_lower=orders), rounds)


def cutting_planes(size: int = 50, count: int = 300, purge_every: int = 40) -> Loop:
    """Kelley's method for ½xᵀQx + qᵀx in a box: each round adds a tangent. Those without a price go now and then."""
    random = np.random.default_rng(2)
    factor, q = random.normal(size=(size, size)), random.normal(size=size)
    Q = np.eye(size) + factor @ factor.T / size

    def rounds(latest: Latest) -> Iterator[Round]:
        for number in range(1, count + 1):
            x, idle = latest().x[:size], positions(latest().duals == 0)
            tangent = scipy.sparse.csr_array(np.append(Q @ x + q, -1.0)[None, :])
            purge = [methodcaller("delete_rows", idle)] if number % purge_every == 0 else []
            yield [*purge, methodcaller("add_rows", tangent, _real(-np.inf), _real(float(x @ Q @ x) / 2))]

    height = np.append(np.zeros(size), 1.0)  # the last column, which lies above every tangent
    lower, upper = np.where(height, -1000.0, -1.0), np.where(height, np.inf, 1.0)
    return Loop("Cutting planes", lpcli.Model(height, [1 - height], -np.inf, 10.0, lower, upper), rounds)


def restrictions(name: str, model: lpcli.Model, share: float, count: int = 100) -> Loop:
    """Each round holds one variable to a share of its first value, and sets free the one before."""

    def cap(column: int, upper: float) -> Callable[[Any], object]:
        return methodcaller("set_column_bounds", _index(column), _real(model.column_lower[column]), _real(upper))

    def rounds(latest: Latest) -> Iterator[Round]:
        x = latest().x
        release: Round = []
        in_use = positions((x > 1e-3) & (model.column_lower <= 0))
        for column in np.random.default_rng(0).choice(in_use, count).tolist():
            yield [*release, cap(column, share * x[column])]
            release = [cap(column, model.column_upper[column])]

    return Loop(name, model, rounds)


def flux_ranges(name: str, model: lpcli.Model, most_fluxes: int = 200) -> Loop:
    """With growth held a hair above its optimum, each round minimises or maximises one flux."""
    growth = model.columns - 1
    fluxes = np.linspace(0, growth, min(model.columns, most_fluxes), dtype=int)

    def weigh(column: int, cost: float) -> Callable[[Any], object]:
        return methodcaller("set_costs", _index(column), _real(cost))

    def rounds(latest: Latest) -> Iterator[Round]:
        least, most = _real((1 + LAST_DIGITS) * latest().x[growth]), _real(model.column_upper[growth])
        before: Round = [methodcaller("set_column_bounds", _index(growth), least, most), weigh(growth, 0)]
        for direction in (-1, 1):
            for flux in fluxes:
                yield [*before, weigh(flux, direction)]
                before = [weigh(flux, 0)]

    return Loop(name, model, rounds)


def _best_pattern(widths: np.ndarray, prices: Reals, roll: int) -> Reals:
    """How many pieces of each width to cut from a roll: a knapsack, by dynamic programming over its length."""
    worth, patterns = np.zeros(roll + 1), np.zeros((roll + 1, len(widths)))
    for length in range(widths.min(), roll + 1):
        fitting = positions(widths <= length)
        gains = prices[fitting] + worth[length - widths[fitting]]
        piece = fitting[gains.argmax()]
        worth[length], patterns[length] = gains.max(), patterns[length - widths[piece]]
        patterns[length, piece] += 1
    best: Reals = patterns[roll]
    return best


def _real(value: float) -> Reals:
    return np.array([value], np.float64)


def _index(position: int) -> Indices:
    return np.array([position], np.int32)
