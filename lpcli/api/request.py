"""The one door to a solve, for Python, the command line and batches alike."""

from collections.abc import Callable, Mapping
from dataclasses import fields, replace
from typing import TYPE_CHECKING, Any, NamedTuple

from lpcli.core.basis import Basis
from lpcli.core.errors import OptionError
from lpcli.core.model import Model
from lpcli.core.options import DEFAULT_GAP, Options, unknown
from lpcli.core.records import IterationRecord, Observer
from lpcli.core.result import Result
from lpcli.numeric.arrays import Codes, Reals
from lpcli.pipeline.catalogue import ends_at_vertex, resolve, with_vertex
from lpcli.pipeline.flow import run
from lpcli.pipeline.kept import Kept
from lpcli.system.deadline import Deadline
from lpcli.system.files import as_path, check_writable

if TYPE_CHECKING:
    from lpcli.api.start import Start
    from lpcli.explanations.explanation import Explanation

KEYWORDS = tuple(option.name for option in fields(Options))
_BESIDE_OPTIONS = ("basis", "callback", "log", "read_basis", "write_basis")


class Request(NamedTuple):
    """A solve as it is asked for, with its options checked and resolved."""

    options: Options
    observer: Observer
    basis: Basis | None = None
    log: Callable[[str], object] | None = None
    read_basis: str | None = None
    write_basis: str | None = None
    basis_format: str = "mps"
    start: "Start | None" = None

    @classmethod
    def with_options(
        cls, options: Options, observer: Observer, basis: Basis | None = None, start: "Start | None" = None
    ) -> "Request":
        refuse_idle_search_options(options, start)
        return cls(resolve(options, from_basis=basis is not None), observer, basis, start=start)

    @classmethod
    def of(cls, keywords: Mapping[str, Any]) -> "Request":
        """Read the keywords of `lpcli.solve`."""
        options = dict(keywords)
        basis, callback, log, source, target = (options.pop(name, None) for name in _BESIDE_OPTIONS)
        basis_format, start = options.pop("basis_format", "mps"), options.pop("start", None)
        settings = resolve(checked_options(basis, options), from_basis=basis is not None or source is not None)
        refuse_idle_search_options(settings, start)
        for name, function in (("callback", callback), ("log", log)):
            if function is not None and not callable(function):
                raise OptionError(f"{name} must be a function, not {function!r}")
        if basis is not None and source is not None:
            raise OptionError("basis and read_basis exclude each other")
        observer = Observer() if callback is None else _Callback(callback)
        files = _path("read_basis", source), _path("write_basis", target), basis_format
        return cls(settings, observer, basis, log, *files, start)

    def first_basis(self, model: Model) -> Codes | None:
        """The basis that the solve is to start from, if one is given."""
        if self.read_basis is not None:
            from lpcli.formats.basis import read_basis

            return read_basis(self.read_basis, model).start_for(model)
        return None if self.basis is None else self.basis.start_for(model)

    def first_point(self, model: Model) -> Reals | None:
        """The values that an integer solve is to start from, if any are given, with NaN for the others."""
        if self.start is None:
            return None
        from lpcli.api.start import start_values

        return start_values(self.start, model)

    def solve(self, model: Model, deadline: Deadline | None = None, kept: Kept | None = None) -> Result:
        """The time limit counts from now, unless the caller gives the `deadline` under which it has read the model."""
        deadline = deadline or Deadline(self.options.time_limit)
        if self.write_basis is not None:
            _check_basis_output(self.write_basis, self.basis_format, self.options)
        basis, point = self.first_basis(model), self.first_point(model)
        log = None
        if self.log is not None:
            from lpcli.views.text_log import TextLog

            log = TextLog(self.log, self.observer, model)
        if self.options.integer:
            from lpcli.integer import flow

            result = flow.run(model, self.options, log or self.observer, deadline, basis, point)
        else:
            result = run(model, self.options, log or self.observer, deadline, basis, kept)
        if self.write_basis is not None and (warning := save_basis(result, self.write_basis, self.basis_format)):
            result = replace(result, warnings=(*result.warnings, warning))
        if log:
            log.end(result)
        return result

    def explain(self, model: Model, deadline: Deadline | None = None) -> "Explanation":
        from lpcli.explanations.explanation import explained

        options, deadline = with_vertex(self.options), deadline or Deadline(self.options.time_limit)
        if not ends_at_vertex(options):
            raise OptionError("ranges belong to a basis, so an explanation cannot do without the crossover")
        return explained(self._replace(options=options).solve(model, deadline), options, self.observer, deadline)


def refuse_idle_search_options(options: Options, start: object = None) -> None:
    """Refuse what only steers an integer search, if there is to be none."""
    given = {"gap": options.gap != DEFAULT_GAP, "max_nodes": options.max_nodes is not None, "start": start is not None}
    if not options.integer and (idle := next((name for name in given if given[name]), None)):
        raise OptionError(f"{idle} is for an integer solve: add --integer (in Python, integer=True)")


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
    from lpcli.formats.packing import packing_of

    require_vertex(options)
    require_format(format)
    packing_of(path)
    check_writable(path)


def checked_options(basis: object, options: dict[str, Any]) -> Options:
    if basis is not None and not isinstance(basis, Basis):
        raise OptionError(f"basis must be a Basis, such as an earlier result's, not {type(basis).__name__}")
    for keyword in options:
        if keyword not in KEYWORDS:
            raise unknown("option", keyword, KEYWORDS)
    return Options(**options)


def _path(keyword: str, given: object) -> str | None:
    return None if given is None else as_path(keyword, given)


class _Callback(Observer):
    wants_every_iteration = True

    def __init__(self, callback: Callable[[IterationRecord], object]) -> None:
        self._callback = callback

    def iteration(self, record: IterationRecord) -> None:
        self._callback(record)
