"""`lpcli.solve`, `lpcli.explain` and `lpcli.verify`."""

import os
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from lpcli.api.request import Request, checked_options, refuse_idle_search_options
from lpcli.core.basis import Basis
from lpcli.core.errors import OptionError
from lpcli.core.model import Model, require_model
from lpcli.core.options import DEFAULT_GAP, DEFAULT_TOLERANCE, Options, truth
from lpcli.core.records import IterationRecord, Observer
from lpcli.core.result import Result
from lpcli.pipeline.flow import model_warnings

if TYPE_CHECKING:
    from lpcli.api.start import Start
    from lpcli.explanations.explanation import Explanation
    from lpcli.proof.verification import Verification


def solve(
    model: Model,
    *,
    basis: Basis | None = None,
    read_basis: str | os.PathLike[str] | None = None,
    write_basis: str | os.PathLike[str] | None = None,
    basis_format: str = "mps",
    start: "Start | None" = None,
    callback: Callable[[IterationRecord], object] | None = None,
    log: Callable[[str], object] | None = None,
    **options: Any,
) -> Result:
    """Solve the model. The keywords mirror the options of `lpcli solve`: `method`, `linsolve`, `tol`, `time_limit`, ...

    `basis` is where the simplex method starts, and `basis_format` is the layout of the file `write_basis`. With
    `integer`, `start` is a first point, whole or in part: a result, values by name or by position, or a file of them.
    `callback` receives the record of each iteration, and `log`, such as `print`, each line of a log. Bad options raise
    `OptionError`; whatever else ends the solve, Ctrl-C included, is reported in the result's `status`.
    """
    require_model(model)
    files = {"read_basis": read_basis, "write_basis": write_basis, "basis_format": basis_format}
    return Request.of({"basis": basis, "start": start, "callback": callback, "log": log, **files, **options}).solve(
        model
    )


def explain(model: Model, *, basis: Basis | None = None, start: "Start | None" = None, **options: Any) -> "Explanation":
    """Solve the model as `solve` does, and find the reasons for its verdict."""
    require_model(model)
    return Request.with_options(checked_options(basis, options), Observer(), basis, start).explain(model)


def verify(
    model: Model,
    result: Result | Mapping[str, Any],
    *,
    exact: bool = False,
    tol: float = DEFAULT_TOLERANCE,
    relax: bool = False,
    integer: bool = False,
    gap: float | None = None,
) -> "Verification":
    """Whether a `Result`, or a JSON result as a dictionary, proves its status on this model.

    With `exact` its fractions must do so with no tolerance. They are also consulted where its doubles fall short.
    Only with `integer` is integrality checked, and then an optimum's stated bound must be within `gap`, if that is
    given. `relax` accepts without a warning that it is not.
    """
    from lpcli.proof.integer_verification import integer_verification, unless_of_a_search
    from lpcli.proof.verification import verification
    from lpcli.refine.second_opinion import second_opinion

    require_model(model)
    fields = result.as_dict() if isinstance(result, Result) else result
    if not isinstance(fields, Mapping):
        raise OptionError(f"verify takes a Result or its dictionary, not {type(result).__name__}")
    limit = DEFAULT_GAP if gap is None else gap
    settings = Options(tol=tol, relax=relax, exact=truth("exact", exact), integer=integer, gap=limit)
    refuse_idle_search_options(settings)
    if settings.integer:
        return replace(integer_verification(model, fields, tol, gap, second_opinion), warnings=model.warnings)
    outcome = verification(model, fields, settings.exact, settings.tol, second_opinion)
    if not settings.relax:
        outcome = unless_of_a_search(outcome, fields)
    return replace(outcome, warnings=model_warnings(model, settings.relax, "checks"))
