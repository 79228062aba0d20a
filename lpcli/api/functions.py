"""`lpcli.solve` and `lpcli.verify`."""

import os
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from lpcli.api.request import Request, refuse_idle_search_options
from lpcli.core.basis import Basis
from lpcli.core.errors import OptionError
from lpcli.core.model import Model, require_model
from lpcli.core.options import CHANGES, DEFAULT_GAP, DEFAULT_TOLERANCE, Options, truth
from lpcli.core.records import IterationRecord
from lpcli.core.result import Result
from lpcli.numeric.arrays import Reals
from lpcli.pipeline.flow import model_warnings

if TYPE_CHECKING:
    from lpcli.api.start import Start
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
    `rhs`, `cost`, `lower`, `upper`, `fix` and `drop` change the model first, and `then` lists further objectives.
    `callback` receives the record of each iteration, and `log`, such as `print`, each line of a log. Bad options raise
    `OptionError`; whatever else ends the solve, Ctrl-C included, is reported in the result's `status`.
    """
    files = {"read_basis": read_basis, "write_basis": write_basis, "basis_format": basis_format}
    model, options = with_changes_made(model, options)
    request = Request.of({"basis": basis, "start": start, "callback": callback, "log": log, **files, **options})
    return request.solve(model)


def with_changes_made(model: Model, keywords: dict[str, Any]) -> tuple[Model, dict[str, Any]]:
    """The model after the changes that are among the keywords, and the other keywords."""
    require_model(model)
    if keywords.keys().isdisjoint(CHANGES):
        return model, keywords
    from lpcli.core.what_if import changed, what_ifs_among

    return changed(model, what_ifs_among(keywords)), {key: keywords[key] for key in keywords if key not in CHANGES}


def verify(
    model: Model,
    result: Result | Mapping[Any, Any] | str | os.PathLike[str],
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

    The result may also be the path of a file, or a plan of your own as values by name. A plan need only be feasible.
    """
    from lpcli.proof.plan import plan_verification

    require_model(model)
    limit = DEFAULT_GAP if gap is None else gap
    settings = Options(tol=tol, relax=relax, exact=truth("exact", exact), integer=integer, gap=limit)
    refuse_idle_search_options(settings)
    claim = _claim(result, model)
    if isinstance(claim, Mapping):
        outcome = _verification(model, claim, settings, gap)
    elif settings.exact or gap is not None:
        raise OptionError("exact and gap are for a JSON result; a plan is checked to the tolerance")
    else:
        outcome = plan_verification(model, claim, tol, settings.integer)
    of_model = model_warnings(model, settings.relax or settings.integer, "checks")
    return replace(outcome, warnings=(*of_model, *outcome.warnings))


def _claim(result: Any, model: Model) -> Mapping[str, Any] | Reals:
    """The fields of a result, or the values of a plan with NaN for those that it lacks."""
    from lpcli.api.start import start_values
    from lpcli.formats.solution_reading import read_result_or_values

    if isinstance(result, str | os.PathLike):
        return read_result_or_values(os.fsdecode(result), model)
    if isinstance(result, Result):
        return result.as_dict()
    if not hasattr(result, "keys"):
        raise OptionError(f"verify takes a Result, its dictionary, a plan or a path, not {type(result).__name__}")
    fields = dict(result)
    has_a_column = any(isinstance(key, int) or key in model.names_of_columns.positions for key in fields)
    is_plan = has_a_column and not isinstance(fields.get("status"), str)
    return start_values(fields, model, "plan") if is_plan else fields


def _verification(model: Model, fields: Mapping[str, Any], settings: Options, gap: float | None) -> "Verification":
    from lpcli.proof.integer_verification import integer_verification, point_verification, unless_of_a_search
    from lpcli.proof.verification import verification
    from lpcli.refine.second_opinion import second_opinion

    if settings.integer:
        return integer_verification(model, fields, settings.tol, gap, second_opinion)
    has_only_a_point = fields.get("objectives") and fields.get("duals") is None and fields.get("nodes") is None
    if has_only_a_point and not settings.exact:
        return point_verification(model, fields, settings.tol)
    outcome = verification(model, fields, settings.exact, settings.tol, second_opinion)
    return outcome if settings.relax else unless_of_a_search(outcome, fields)
