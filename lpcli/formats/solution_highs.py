"""A result in the raw solution layout of HiGHS: status, primal values, dual values and basis."""

from collections.abc import Iterable

from lpcli.core.result import Result
from lpcli.core.status import Status
from lpcli.formats.basis_highs import HEADING, as_lines, named_lines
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


def as_sol(result: Result) -> str:
    sections = {
        "Model status": [STATUS_NAMES[result.status]],
        "# Primal solution values": _primal(result),
        "# Dual solution values": _dual(result),
        "# Basis": _basis(result),
    }
    return "\n".join("\n".join((title, *(lines or ["None"]), "")) for title, lines in sections.items())


def _primal(result: Result) -> list[str]:
    model = result.model
    if result.x is None or result.activities is None:
        return []
    objective = float(model.c @ result.x + model.constant) if result.objective is None else result.objective
    label = _label(bool(result.feasible))
    return [label, f"Objective {objective!r}", *named_lines(model, _numbers(result.x), _numbers(result.activities))]


def _dual(result: Result) -> list[str]:
    if result.reduced_costs is None or result.duals is None or result.quality is None:
        return []
    values = named_lines(result.model, _numbers(result.reduced_costs), _numbers(result.duals))
    return [_label(result.status == Status.OPTIMAL or result.quality.dual_residual <= FEASIBLE), *values]


def _basis(result: Result) -> list[str]:
    if result.basis is None:
        return [HEADING, "None"]
    return as_lines(result.basis.codes_for(result.model), result.model)


def _label(is_feasible: bool) -> str:
    return "Feasible" if is_feasible else "Infeasible"


def _numbers(vector: Reals) -> Iterable[float]:
    return map(float, vector + 0.0)
