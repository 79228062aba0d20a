"""The one door to a solve, for Python, the command line and batches alike."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import fields, replace
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from lpcli.api.callback import CallbackObserver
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
    from lpcli.explanations.repair import Repair
    from lpcli.explanations.series import Series
    from lpcli.explanations.sweep.curve import Curve

KEYWORDS = tuple(option.name for option in fields(Options))
_BESIDE_OPTIONS = ("basis", "callback", "log", "read_basis", "write_basis")


class Request(NamedTuple):
    """A solve as it is asked for, with its options checked and resolved.

    The time limit counts from the call of a method, unless that is given the `deadline` under which the model was read.
    """

    options: Options
    observer: Observer
    basis: Basis | None = None
    log: Callable[[str], object] | None = None
    read_basis: str | None = None
    write_basis: str | None = None
    basis_format: str = "mps"
    start: "Start | None" = None
    callback: Callable[[IterationRecord], object] | None = None
    then: Any = None
    slack: object = None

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
        then, slack = options.pop("then", None), options.pop("slack", None)
        settings = resolve(checked_options(basis, options), from_basis=basis is not None or source is not None)
        refuse_idle_search_options(settings, start)
        for name, function in (("callback", callback), ("log", log)):
            if function is not None and not callable(function):
                raise OptionError(f"{name} must be a function, not {function!r}")
        if basis is not None and source is not None:
            raise OptionError("basis and read_basis exclude each other")
        files = _path("read_basis", source), _path("write_basis", target), basis_format
        return cls(settings, Observer(), basis, log, *files, start, callback).followed_by(then, slack)

    def followed_by(self, then: Any, slack: object) -> "Request":
        """The request with these further objectives, of which there may be none."""
        if then is None or (isinstance(then, list | tuple) and not then):
            if slack is not None:
                raise OptionError("slack is for further objectives: add --then-minimize (in Python, then=[...])")
            return self
        from lpcli.explanations.objectives import Slack

        Slack.of(slack)
        if self.options.exact:
            raise OptionError("exact cannot prove further objectives; leave out one or the other")
        if self.write_basis is not None:
            raise OptionError("the plan after further objectives has no basis to write")
        return self._replace(options=with_vertex(self.options), then=then, slack=slack)

    def is_plain(self) -> bool:
        """Whether it asks for `auto`'s answer and no more: no limit, log, file, proof or other objective."""
        options = self.options
        extras = self.log, self.callback, self.write_basis, self.then, options.time_limit, options.max_iter
        is_special = options.pivot or options.exact or options.maximize or options.minimize
        return options.method == "auto" and not is_special and extras.count(None) == len(extras)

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
        deadline = deadline or Deadline(self.options.time_limit)
        if self.then is None:
            return self._solve_once(model, deadline, kept)
        from lpcli.explanations.objectives import Slack, goals_of, in_order

        goals = goals_of(model, self.then)
        with self._after_a_solve(model, deadline, kept) as (first, series):
            return in_order(first, goals, Slack.of(self.slack), series, self.observer)

    def explain(self, model: Model, deadline: Deadline | None = None, kept: Kept | None = None) -> "Explanation":
        from lpcli.explanations.explanation import explained

        if not ends_at_vertex(with_vertex(self.options)):
            raise OptionError("ranges belong to a basis, so an explanation cannot do without the crossover")
        with self._after_a_solve(model, deadline, kept) as (first, series):
            return explained(first, series, self.observer)

    def repair(
        self, model: Model, soften: Any, keep: Any, deadline: Deadline | None = None, kept: Kept | None = None
    ) -> "Repair":
        from lpcli.explanations.repair import repaired, weights_of

        weights = weights_of(model, soften, keep)
        with self._after_a_solve(model, deadline, kept) as (first, series):
            return repaired(first, weights, series, self.observer)

    def sweep(
        self, model: Model, end: Model, points: object, deadline: Deadline | None = None, kept: Kept | None = None
    ) -> "Curve":
        from lpcli.explanations.sweep.curve import checked_points, swept
        from lpcli.explanations.sweep.path import require_path

        most = checked_points(points)
        require_path(model, end)
        if not ends_at_vertex(with_vertex(self.options)):
            raise OptionError("kinks belong to vertices, so a sweep cannot do without the crossover")
        with self._after_a_solve(model, deadline, kept) as (first, series):
            return swept(first, end, most, series, self.observer)

    @contextmanager
    def _after_a_solve(
        self, model: Model, deadline: Deadline | None, kept: Kept | None
    ) -> "Iterator[tuple[Result, Series]]":
        """The result for the model, and the means to go on from it. Ctrl-C then ends whatever is at hand."""
        from lpcli.explanations.series import Series

        options, deadline = with_vertex(self.options), deadline or Deadline(self.options.time_limit)
        kept = kept or Kept.for_model(model)
        with deadline.catching_interrupts(), np.errstate(all="ignore"):
            first = self._replace(options=options)._solve_once(model, deadline, kept)
            yield first, Series(first, options, deadline, kept)

    def _solve_once(self, model: Model, deadline: Deadline, kept: Kept | None) -> Result:
        if self.write_basis is not None:
            _check_basis_output(self.write_basis, self.basis_format, self.options)
        basis, point = self.first_basis(model), self.first_point(model)
        observer = self.observer if self.callback is None else CallbackObserver(self.callback, deadline)
        log = None
        if self.log is not None:
            from lpcli.views.text_log import TextLog

            log = TextLog(self.log, observer, model)
        if self.options.integer:
            from lpcli.integer import flow

            result = flow.run(model, self.options, log or observer, deadline, basis, point)
        else:
            result = run(model, self.options, log or observer, deadline, basis, kept)
        if self.write_basis is not None and (warning := save_basis(result, self.write_basis, self.basis_format)):
            result = replace(result, warnings=(*result.warnings, warning))
        if log:
            log.end(result)
        return result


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
