"""What every adapter does between translating a model and translating its answer."""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any, NoReturn, TextIO

from lpcli import api
from lpcli.adapters.search import is_search_option, needs_search, search_keywords
from lpcli.api.solver import Solver
from lpcli.core.errors import OptionError
from lpcli.core.model import Model
from lpcli.core.result import Result
from lpcli.core.status import STOPPED_BY_CALLBACK, Status
from lpcli.system.encoding import write_escaping
from lpcli.system.files import as_path, open_log


@dataclass(frozen=True)
class Bridge:
    """`refusal` is the library's error for an unfit model, and `relaxation` is how its users ask to drop integers."""

    refusal: type[Exception]
    relaxation: str

    def solve(self, subject: Model | Solver, options: Mapping[str, Any], logs: Sequence[TextIO] = ()) -> Result:
        """Ctrl-C is raised, not returned, so that it also stops the loop that the caller is in."""
        model = subject.model if isinstance(subject, Solver) else subject
        if options.get("maximize") or options.get("minimize"):
            raise OptionError("maximize and minimize are not options here: the model itself states its sense")
        keywords = {"log": partial(_write, logs) if logs else None, **self._keywords(model, options)}
        result = subject.solve(**keywords) if isinstance(subject, Solver) else api.solve(model, **keywords)
        if result.status == Status.INTERRUPTED and result.message != STOPPED_BY_CALLBACK:
            raise KeyboardInterrupt
        return result

    def refuse(self, reason: str) -> NoReturn:
        """Refuse a model of which only the relaxation can be solved."""
        raise self.refusal(f"{reason}. Pass {self.relaxation} to solve the relaxation")

    def _keywords(self, model: Model, options: Mapping[str, Any]) -> dict[str, Any]:
        """The options of the search count only if there is one, so that the same settings serve every model."""
        keywords = {name: value for name, value in options.items() if not is_search_option(name)}
        if options.get("integer") and options.get("relax"):
            raise OptionError(f"integer and {self.relaxation} exclude each other")
        if not needs_search(model, options):
            return keywords | {"relax": True, "integer": False}
        if options.get("exact"):
            self.refuse("the model has integer variables, and exact cannot prove a search")
        return keywords | search_keywords(options) | {"relax": False, "integer": True}


@contextmanager
def log_streams(console: TextIO | None, path: str | os.PathLike[str] | None) -> Iterator[list[TextIO]]:
    """The console and the file, each if it is given."""
    streams = [] if console is None else [console]
    if path is None:
        yield streams
        return
    with open_log(as_path("the log file", path)) as file:
        yield [*streams, file]


def given(**options: Any) -> dict[str, Any]:
    """The options that have a value."""
    return {name: value for name, value in options.items() if value is not None}


def has_feasible_answer(result: Result) -> bool:
    """Whether the point is optimal, or the solve was cut short at one that meets the constraints."""
    return result.status == Status.OPTIMAL if result.status.is_verdict else bool(result.feasible)


def _write(logs: Sequence[TextIO], line: str) -> None:
    for log in logs:
        write_escaping(partial(print, file=log, flush=True), line)
