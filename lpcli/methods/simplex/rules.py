"""The table of `--pivot` values."""

from collections.abc import Callable
from dataclasses import dataclass

from lpcli.methods.simplex.anticycling import LexicographicTies, SmallestIndexTies
from lpcli.methods.simplex.primal_pricing import Dantzig, Devex, Pricing, SteepestEdge
from lpcli.methods.simplex.primal_ratio import RatioTest
from lpcli.methods.simplex.state import State
from lpcli.methods.simplex.textbook_pricing import AtRandom, GreatestGain, SmallestIndex
from lpcli.system.deadline import Deadline

STALLED = 30  # more than a stall on a small model takes, so that its pivots stay those of the textbook
STALLED_PER_VARIABLE = 20  # for the rules that prevent cycles: a stall must end, but may take exponentially long


@dataclass(frozen=True)
class PivotRule:
    summary: str
    entering: Callable[[State, Deadline], Pricing]
    leaving: type[RatioTest] = RatioTest

    def patience(self, variables: int) -> int:
        """How many pivots in a row may take no step before the bounds are perturbed."""
        return STALLED if self.leaving is RatioTest else STALLED_PER_VARIABLE * max(variables, STALLED)


PIVOT_RULES = {
    "steepest": PivotRule("Largest gain per unit length of the edge (the default)", SteepestEdge),
    "devex": PivotRule("The same, with cheap estimates of the lengths", Devex),
    "dantzig": PivotRule("Largest reduced cost", Dantzig),
    "greatest": PivotRule("Largest gain in the objective", GreatestGain),
    "bland": PivotRule(
        "Smallest index, also to leave; only rounding can make it cycle", SmallestIndex, SmallestIndexTies
    ),
    "lexicographic": PivotRule(
        "Largest reduced cost, lexicographic ties; only rounding can make it cycle", Dantzig, LexicographicTies
    ),
    "random": PivotRule("Any improving variable, by --seed", AtRandom),
}
