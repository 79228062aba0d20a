"""Which methods to try, in which order."""

from dataclasses import dataclass

from lpcli.core.options import Options
from lpcli.core.problem import Problem
from lpcli.pipeline.catalogue import METHODS, MethodEntry, ends_at_vertex

# The simplex method takes a few pivots for each row, and up to this many rows that beats the interior method's set-up.
FEW_ROWS = 400


@dataclass(frozen=True)
class Attempt:
    method: MethodEntry
    crossover: bool = False


def attempts(options: Options, problem: Problem, from_basis: bool) -> list[Attempt]:
    """One attempt for a named method. `auto` has the others in reserve."""
    dual, primal = Attempt(METHODS["dual-simplex"]), Attempt(METHODS["primal-simplex"])
    if options.method == "simplex":
        return [primal if options.pivot else dual]
    if options.method != "auto":
        return [Attempt(METHODS[options.method], bool(options.crossover))]
    interior = Attempt(METHODS["pc"], ends_at_vertex(options))
    if options.pivot:
        return [primal, dual, interior]
    if options.linsolve == "auto" and (from_basis or problem.A.rows <= FEW_ROWS):
        return [dual, interior, primal]
    return [interior, dual, primal]
