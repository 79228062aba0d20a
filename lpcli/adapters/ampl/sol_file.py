"""The answer as AMPL reads it. Text will do, whichever form the .nl file has."""

from collections.abc import Iterator

from lpcli.adapters.bridge import has_feasible_answer
from lpcli.core.result import Result
from lpcli.core.status import Status
from lpcli.core.version import VERSION
from lpcli.core.wording import counted, printable
from lpcli.formats.nl.header import NlHeader
from lpcli.numeric.arrays import Reals

# AMPL's solve_result_num. Its hundreds mean solved, (doubtful,) infeasible, unbounded, limit and failure.
CODES = {
    Status.OPTIMAL: 0,
    Status.INFEASIBLE: 200,
    Status.UNBOUNDED: 300,
    Status.TIME_LIMIT: 400,
    Status.ITERATION_LIMIT: 401,
    Status.INTERRUPTED: 402,
    Status.NUMERICAL_FAILURE: 500,
}
WITHOUT_POINT = 70  # is added to the code of a limit at which no feasible point is known, as AMPL's own drivers do


def message_of(result: Result) -> Iterator[str]:
    """The lines that AMPL shows. None is empty, since that would end them."""
    objective = f"; objective {result.objective:.12g}" if has_feasible_answer(result) else ""
    yield f"lpcli {VERSION}: {result.status.replace('_', ' ')}{objective}"
    nodes = "" if result.nodes is None else f", {counted(result.nodes, 'node')}"
    yield counted(result.iterations, "iteration") + nodes
    yield from map(printable, filter(None, (result.message, *result.warnings)))


def sol_lines(result: Result, header: NlHeader, objective: int) -> Iterator[str]:
    """There are values and duals only for a feasible point."""
    is_known = has_feasible_answer(result)
    x, y = _listed(result.x if is_known else None), _listed(result.duals if is_known else None)
    yield from message_of(result)
    yield ""
    if header.options:
        tolerance = [] if header.tolerance is None else [header.tolerance]
        count = len(header.options) + 2 * len(tolerance)
        yield "Options"
        yield from map(repr, (count, *header.options, header.rows, len(y), header.columns, len(x), *tolerance))
    yield from map(repr, (*y, *x))
    is_bare_limit = not (is_known or result.status.is_verdict or result.status == Status.NUMERICAL_FAILURE)
    yield f"objno {objective} {CODES[result.status] + WITHOUT_POINT * is_bare_limit}"


def _listed(vector: Reals | None) -> list[float]:
    return [] if vector is None else [value + 0.0 for value in vector.tolist()]  # which clears the sign of −0
