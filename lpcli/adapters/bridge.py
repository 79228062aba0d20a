"""What every adapter does between translating a model and translating its answer."""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any, TextIO

from lpcli import api
from lpcli.api.solver import Solver
from lpcli.core.errors import OptionError
from lpcli.core.model import Model
from lpcli.core.result import Result
from lpcli.core.status import Status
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
        if model.integer_columns and not options.get("relax") and (integers := _free_integers(model)):
            raise self.refusal(
                f"the model marks {integers:,} of its variables as integer, but lpcli solves only linear programs. "
                f"Pass {self.relaxation} to solve the relaxation, whose values may be fractional"
            )
        keywords: dict[str, Any] = {"log": partial(_write, logs) if logs else None, **options, "relax": True}
        result = subject.solve(**keywords) if isinstance(subject, Solver) else api.solve(model, **keywords)
        if result.status == Status.INTERRUPTED:
            raise KeyboardInterrupt
        return result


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


def _free_integers(model: Model) -> int:
    """An integer variable that its bounds fix at a whole number is only a constant."""
    lower, upper = model.column_lower[model.integer], model.column_upper[model.integer]
    return int(((lower != upper) | (lower != lower.round())).sum())


def _write(logs: Sequence[TextIO], line: str) -> None:
    for log in logs:
        write_escaping(partial(print, file=log, flush=True), line)
