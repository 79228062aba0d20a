"""`lpcli.solve`, `lpcli.explain` and `lpcli.verify`."""

import os
from collections.abc import Callable, Mapping
from dataclasses import fields, replace
from typing import TYPE_CHECKING, Any, NamedTuple

from lpcli.core.basis import Basis
from lpcli.core.errors import OptionError
from lpcli.core.model import Model, require_model
from lpcli.core.options import DEFAULT_TOLERANCE, Options, unknown
from lpcli.core.records import IterationRecord, Observer
from lpcli.core.result import Result
from lpcli.numeric.arrays import Codes
from lpcli.pipeline.catalogue import ends_at_vertex, resolve
from lpcli.pipeline.flow import model_warnings, run_resolved
from lpcli.pipeline.warm_start import WarmStart
from lpcli.system.deadline import Deadline
from lpcli.system.files import check_writable

if TYPE_CHECKING:
    from lpcli.explanations.explanation import Explanation
    from lpcli.proof.verification import Verification
    from lpcli.views.text_log import TextLog

KEYWORDS = tuple(option.name for option in fields(Options))
_BESIDE_OPTIONS = ("basis", "callback", "log", "read_basis", "write_basis")


def solve(
    model: Model,
    *,
    basis: Basis | None = None,
    read_basis: str | os.PathLike[str] | None = None,
    write_basis: str | os.PathLike[str] | None = None,
    basis_format: str = "mps",
    callback: Callable[[IterationRecord], object] | None = None,
    log: Callable[[str], object] | None = None,
    **options: Any,
) -> Result:
    """Solve the model. The keywords mirror the options of `lpcli solve`: `method`, `linsolve`, `tol`, `time_limit`, ...

    `basis` is where the simplex method starts, and `basis_format` is the layout of the file `write_basis`. `callback`
    receives the record of each iteration, and `log`, such as `print`, each line of a log. Bad options raise
    `OptionError`; whatever else ends the solve, Ctrl-C included, is reported in the result's `status`.
    """
    require_model(model)
    files = {"read_basis": read_basis, "write_basis": write_basis, "basis_format": basis_format}
    return Request.of({"basis": basis, "callback": callback, "log": log, **files, **options}).solve(model)


class Request(NamedTuple):
    """The keywords of `solve`, checked and resolved."""

    options: Options
    observer: Observer
    log: Callable[[str], object] | None
    basis: Basis | None
    read_basis: str | None
    write_basis: str | None
    basis_format: str

    @classmethod
    def of(cls, keywords: Mapping[str, Any]) -> "Request":
        options = dict(keywords)
        basis, callback, log, source, target = (options.pop(name, None) for name in _BESIDE_OPTIONS)
        basis_format = options.pop("basis_format", "mps")
        settings = resolve(_checked(basis, options), from_basis=basis is not None or source is not None)
        for name, function in (("callback", callback), ("log", log)):
            if function is not None and not callable(function):
                raise OptionError(f"{name} must be a function, not {function!r}")
        if basis is not None and source is not None:
            raise OptionError("basis and read_basis exclude each other")
        observer = Observer() if callback is None else _Callback(callback)
        files = _path("read_basis", source), _path("write_basis", target), basis_format
        return cls(settings, observer, log, basis, *files)

    def start(self, model: Model) -> Codes | None:
        """The basis that it gives."""
        basis = self.basis if self.read_basis is None else _read_basis(self.read_basis, model)
        return None if basis is None else basis.start_for(model)

    def solve(self, model: Model, warm: WarmStart | None = None) -> Result:
        deadline = Deadline(self.options.time_limit)
        if self.write_basis is not None:
            _check_basis_output(self.write_basis, self.basis_format, self.options)
        start = self.start(model)
        log = None if self.log is None else _text_log(self.log, self.observer, model)
        result = run_resolved(model, self.options, log or self.observer, deadline, start, warm)
        if self.write_basis is not None and (warning := save_basis(result, self.write_basis, self.basis_format)):
            result = replace(result, warnings=(*result.warnings, warning))
        if log:
            log.end(result)
        return result


def explain(model: Model, *, basis: Basis | None = None, **options: Any) -> "Explanation":
    """Solve the model as `solve` does, and find the reasons for its verdict."""
    from lpcli.explanations.explanation import solve_and_explain

    require_model(model)
    settings = _checked(basis, options)
    return solve_and_explain(model, settings, Observer(), Deadline(settings.time_limit), basis)


def verify(
    model: Model,
    result: Result | Mapping[str, Any],
    *,
    exact: bool = False,
    tol: float = DEFAULT_TOLERANCE,
    relax: bool = False,
) -> "Verification":
    """Whether a `Result`, or a JSON result as a dictionary, proves its status on this model.

    With `exact` its fractions must do so with no tolerance. They are also consulted where its doubles fall short.
    Integrality is never checked; `relax` accepts that without a warning.
    """
    from lpcli.proof.verification import verification
    from lpcli.refine.second_opinion import second_opinion

    require_model(model)
    fields = result.as_dict() if isinstance(result, Result) else result
    if not isinstance(fields, Mapping):
        raise OptionError(f"verify takes a Result or its dictionary, not {type(result).__name__}")
    settings = Options(tol=tol, relax=relax)
    outcome = verification(model, fields, exact, settings.tol, second_opinion)
    return replace(outcome, warnings=model_warnings(model, settings.relax, "checks"))


def require_vertex(options: Options) -> None:
    """Refuse to write the basis of a solve that is not meant to end with one."""
    if not ends_at_vertex(options):
        raise OptionError(f"{options.method} without crossover ends with no basis to write: add --crossover")


def save_basis(result: Result, path: str, format: str) -> str | None:
    """Write the result's basis. If it has none, leave the file alone and return a warning."""
    from lpcli.formats.basis import write_basis

    if result.basis is None:
        return f"{path} was not written: the solve ended as {result.status}, with no basis"
    write_basis(result.basis, result.model, path, format)
    return None


def _check_basis_output(path: str, format: str, options: Options) -> None:
    from lpcli.formats.basis import require_format

    require_vertex(options)
    require_format(format)
    check_writable(path)


def _text_log(write: Callable[[str], object], follower: Observer, model: Model) -> "TextLog":
    from lpcli.views.text_log import TextLog

    return TextLog(write, follower, model)


def _read_basis(path: str, model: Model) -> Basis:
    from lpcli.formats.basis import read_basis

    return read_basis(path, model)


def _checked(basis: object, options: dict[str, Any]) -> Options:
    if basis is not None and not isinstance(basis, Basis):
        raise OptionError(f"basis must be a Basis, such as an earlier result's, not {type(basis).__name__}")
    for keyword in options:
        if keyword not in KEYWORDS:
            raise unknown("option", keyword, KEYWORDS)
    return Options(**options)


def _path(keyword: str, given: object) -> str | None:
    if given is None:
        return None
    if not isinstance(given, str | os.PathLike):
        raise OptionError(f"{keyword} must be the path of a file, not {given!r}")
    return os.fsdecode(given)


class _Callback(Observer):
    wants_every_iteration = True

    def __init__(self, callback: Callable[[IterationRecord], object]) -> None:
        self._callback = callback

    def iteration(self, record: IterationRecord) -> None:
        self._callback(record)
