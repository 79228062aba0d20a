"""A result in the raw solution layout of HiGHS: status, primal values, dual values and basis."""

import re
from collections.abc import Iterable, Iterator, Sequence

from lpcli.core.arrays import Reals
from lpcli.core.model import Model
from lpcli.core.result import Result
from lpcli.core.status import Status
from lpcli.core.wording import printable
from lpcli.formats.writers.naming import Namer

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
STATE_CODES = {"lower": 0, "basic": 1, "upper": 2, "zero": 3}

_SPACE = re.compile(r"\s", re.ASCII)


def as_sol(result: Result) -> str:
    sections = {
        "Model status": [STATUS_NAMES[result.status]],
        "# Primal solution values": _primal(result),
        "# Dual solution values": _dual(result),
        "# Basis\nHiGHS_basis_file v2": _basis(result),
    }
    return "\n".join("\n".join((title, *(lines or ["None"]), "")) for title, lines in sections.items())


def _primal(result: Result) -> list[str]:
    model = result.model
    if result.x is None or result.activities is None:
        return []
    objective = float(model.c @ result.x + model.constant) if result.objective is None else result.objective
    label = _label(bool(result.feasible))
    return [label, f"Objective {objective!r}", *_named(model, _numbers(result.x), _numbers(result.activities))]


def _dual(result: Result) -> list[str]:
    if result.reduced_costs is None or result.duals is None or result.quality is None:
        return []
    values = _named(result.model, _numbers(result.reduced_costs), _numbers(result.duals))
    return [_label(result.status == Status.OPTIMAL or result.quality.dual_residual <= FEASIBLE), *values]


def _basis(result: Result) -> list[str]:
    if result.basis is None:
        return []
    columns, rows = (map(STATE_CODES.get, states.values()) for states in (result.basis.columns, result.basis.rows))
    return ["Valid", *_named(result.model, columns, rows)]


def _label(is_feasible: bool) -> str:
    return "Feasible" if is_feasible else "Infeasible"


def _numbers(vector: Reals) -> Iterable[float]:
    return map(float, vector + 0.0)


def _named(model: Model, of_columns: Iterable[object], of_rows: Iterable[object]) -> Iterator[str]:
    for title, names, values in (("Columns", model.column_names, of_columns), ("Rows", model.row_names, of_rows)):
        yield f"# {title} {len(names)}"
        for name, value in zip(_as_fields(names), values, strict=True):
            yield f"{name} {value}"


def _as_fields(names: Sequence[str]) -> list[str]:
    """Spaces separate the fields, so those in a name become underscores, as in the files that HiGHS writes.

    Control characters become escapes. No two names become one.
    """
    namer = Namer(names)
    wishes = (printable(_SPACE.sub("_", name)) for name in names)
    return [name if wish == name else namer.fresh(wish) for name, wish in zip(names, wishes, strict=True)]
