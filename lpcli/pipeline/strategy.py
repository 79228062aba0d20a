"""Which methods to try, in which order."""

from dataclasses import dataclass

from lpcli.core.options import Options
from lpcli.core.problem import Problem
from lpcli.pipeline.catalogue import METHODS, MethodEntry, ends_at_vertex

# The simplex method takes a few pivots for each row, and up to this many rows that beats the interior method's set-up.
FEW_ROWS = 400
RACE_PAYS = 50_000  # nonzeros; with fewer, two threads spend their time in waiting for the interpreter


@dataclass(frozen=True)
class Attempt:
    """`beside` runs at the same time, on another core."""

    method: MethodEntry
    crossover: bool = False
    beside: "Attempt | None" = None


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
    if options.linsolve != "auto":
        return [interior, dual, primal]
    if from_basis:
        return [dual, interior, primal]
    # An iteration limit counts the iterations of one method after another, so it rules out a race.
    if options.thread_count > 1 and options.max_iter is None and problem.A.nonzeros >= RACE_PAYS:
        return [Attempt(interior.method, interior.crossover, beside=dual), primal]
    return [dual, interior, primal] if problem.A.rows <= FEW_ROWS else [interior, dual, primal]
