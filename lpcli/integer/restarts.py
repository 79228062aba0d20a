"""When a search should begin again from presolve, and what it takes along (Achterberg 2007, section 10.9)."""

from typing import NamedTuple

import numpy as np

from lpcli.core.states import BASIC
from lpcli.integer.domain.domain import Domain
from lpcli.integer.program import Program
from lpcli.integer.reduced import Reduced
from lpcli.numeric.arrays import Codes, Reals

# The share of the integer columns that the root must have fixed. A larger tree is dearer to throw away.
EARLY_SHARE, LATE_SHARE, EARLY_NODES = 0.15, 0.4, 10


def is_restart_due(program: Program, domain: Domain, nodes: int) -> bool:
    (lower, upper), is_branched = domain.root_bounds(), program.is_integer & ~program.is_implied
    fixed = np.count_nonzero(is_branched & (lower == upper))
    return bool(fixed > (EARLY_SHARE if nodes <= EARLY_NODES else LATE_SHARE) * np.count_nonzero(is_branched))


class Inheritance(NamedTuple):
    """The root's basis, the table of pseudocosts, and what cuts have added to the bound so far."""

    basis: Codes | None = None
    pseudocosts: Reals | None = None
    gain_of_cuts: float = 0.0

    @classmethod
    def of(cls, heir: Reduced, before: Reduced, basis: Codes, pseudocosts: Reals, gain_of_cuts: float) -> "Inheritance":
        """In the rows and columns that presolve has left of the program before."""
        columns, rows = heir.places_in(before)
        row_states = np.concatenate((basis[before.program.columns :], [BASIC]))[rows]
        literals = np.concatenate((np.column_stack((2 * columns, 2 * columns + 1)).ravel(), [-1]))
        return cls(np.concatenate((basis[columns], row_states)).astype(np.int8), pseudocosts[:, literals], gain_of_cuts)
