"""A result in the raw solution layout of HiGHS: status, primal values, dual values and basis."""

from collections.abc import Iterable, Iterator
from itertools import chain

from lpcli.core.result import Result
from lpcli.core.status import Status
from lpcli.formats.basis_highs import HEADING, as_lines, named_lines
from lpcli.formats.sink import in_pieces
from lpcli.formats.writers.blocks import elements
from lpcli.numeric.arrays import Reals

FEASIBLE = 1e-7  # HiGHS's default tolerance, by which a point without a verdict is labelled

STATUS_NAMES = {
    Status.OPTIMAL: "Optimal",
    Status.INFEASIBLE: "Infeasible",
    Status.UNBOUNDED: "Unbounded",
    Status.TIME_LIMIT: "Time limit reached",
    Status.ITERATION_LIMIT: "Iteration limit reached",
    Status.INTERRUPTED: "Interrupted by user",
    Status.NUMERICAL_FAILURE: "Solve error",
}


def sol_pieces(result: Result) -> Iterator[str]:
    """The text in pieces of whole lines."""
    status = ("Model status", STATUS_NAMES[result.status])
    primal = chain(("", "# Primal solution values"), _primal(result))
    dual = chain(("", "# Dual solution values"), _dual(result))
    return in_pieces(chain(status, primal, dual, ("", "# Basis"), _basis(result)))


def _primal(result: Result) -> Iterable[str]:
    model = result.model
    if result.x is None or result.activities is None:
        return ["None"]
    objective = float(model.c @ result.x + model.constant) if result.objective is None else result.objective
    values = named_lines(model, _numbers(result.x), _numbers(result.activities))
    return chain((_label(bool(result.feasible)), f"Objective {objective!r}"), values)


def _dual(result: Result) -> Iterable[str]:
    if result.reduced_costs is None or result.duals is None or result.quality is None:
        return ["None"]
    values = named_lines(result.model, _numbers(result.reduced_costs), _numbers(result.duals))
    return chain([_label(result.status == Status.OPTIMAL or result.quality.dual_residual <= FEASIBLE)], values)


def _basis(result: Result) -> Iterable[str]:
    if result.basis is None:
        return [HEADING, "None"]
    return as_lines(result.basis.codes_for(result.model), result.model)


def _label(is_feasible: bool) -> str:
    return "Feasible" if is_feasible else "Infeasible"


def _numbers(vector: Reals) -> Iterable[float]:
    return (number + 0.0 for number in elements(vector))
