"""The cost model: how many nanoseconds each kind of work is predicted to take on one core.

A method counts its work by these predictions (`Deadline.spend`), so a choice that rests on work is the same on every
run. `python -m benchmarks.weights` fits each rate to measurements, and prints it beside the one given here.
"""


class LinearCost:
    """A time that is the sum of some counts, each multiplied by its rate."""

    def __init__(self, **rates: float) -> None:
        self.rates = rates

    def of(self, **counts: float) -> float:
        return sum(rate * counts[name] for name, rate in self.rates.items())


MINIMUM_DEGREE = LinearCost(entries=6.0)  # of the lists that it visits, with all else that a pivot takes
NESTED_DISSECTION = LinearCost(units=200.0)  # of `dissection_cost`
NEWTON_SET_UP = LinearCost(nonzeros=400.0)  # of A, to analyse its pattern; the orderings count their own work
NEWTON_ITERATION = LinearCost(
    operations=0.03,  # of the factorisation, most of which run at the speed of BLAS
    factor_entries=20.0,  # each is cleared, updated, and then read by every solve
    products=1.0,  # in forming AΘAᵀ, each added at a scattered place
    nonzeros=15.0,  # every solve and every residual passes over A
    columns=100.0,  # for the vector arithmetic of directions, step lengths and residuals
)
UNPLANNED_INTERIOR_SOLVE = LinearCost(nonzeros=2300.0, lines=4800.0)  # all of pc, before its factor is known
FIRST_ORDER_ITERATION = LinearCost(
    iterations=50.0,  # however small the problem is
    nonzeros=1.0,  # for a pass over A and one over Aᵀ
    lines=1.5,  # for the vector arithmetic of a row or a column
)
# The least share of such an iteration that repays a thread. With less, they only wait for each other's cache lines.
FIRST_ORDER_THREAD = LinearCost(threads=15_000.0)
SIMPLEX_KERNELS = LinearCost(entries=1.6)  # that they count, each multiplied by `cache_slowdown`
SIFTING_ROUND = LinearCost(nonzeros=4.0, columns=100.0)  # beside its pivots
UNCOUNTED_IN_COLD_SOLVE = LinearCost(solves=2e7, nonzeros=500.0)  # at most: presolve, the check, the interpreter

CACHED_ROWS, CACHE_EXPONENT = 5000, 0.2


def cache_slowdown(rows: int) -> float:
    """Beyond `CACHED_ROWS`, the simplex kernels miss the cache more and more, and slow down by this factor."""
    return float(max(rows / CACHED_ROWS, 1.0) ** CACHE_EXPONENT)
