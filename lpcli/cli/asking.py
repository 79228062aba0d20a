"""What `explain`, `repair` and `sweep` have in common: reading a model to ask about, and saving the answer."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from typing import NamedTuple

import click

from lpcli.api.request import Request
from lpcli.cli.display import streams
from lpcli.cli.display.printing import open_progress
from lpcli.cli.display.progress import Verbosity
from lpcli.cli.options.model import Reading, input_path
from lpcli.core.errors import WriteError
from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.system.deadline import Deadline
from lpcli.system.files import check_writable


class Subject(NamedTuple):
    """A model that has been read under the `deadline`, and the `request` to ask about it."""

    model: Model
    request: Request
    deadline: Deadline
    read_seconds: float


@contextmanager
def subject_in(file: str, reading: Reading, options: Options, start: str | None, verbose: bool) -> Iterator[Subject]:
    """The log is open for as long as the block lasts. A limit that is reached while reading raises `Stopped`."""
    deadline = Deadline(options.time_limit)
    with closing(open_progress(Verbosity.NORMAL if verbose else Verbosity.QUIET)) as progress:
        model, notes = reading.read(file, deadline, options.exact)
        progress.begin(model, file, notes)
        yield Subject(model, Request.with_options(options, progress, start=start), deadline, deadline.elapsed())


def check_outputs(file: str, start: str | None, outputs: Iterable[tuple[str | None, Callable[[str], object]]]) -> None:
    """Refuse, before any work is done, a file that cannot be written or that would destroy another.

    Each output comes with a function that refuses a name which suits no format.
    """
    in_use = [input_path(file)] if start is None else [input_path(file), start]
    for path, check_name in outputs:
        if path is not None:
            check_writable(path, in_use)
            check_name(path)
            in_use.append(path)


def csv_file(csv: str | None, wants_json: bool) -> str | None:
    """The file of `--csv`, unless that is standard output."""
    if csv == streams.STANDARD_OUTPUT and wants_json:
        raise click.UsageError("--json and '--csv -' both need standard output: give --csv a file")
    return None if csv == streams.STANDARD_OUTPUT else csv


def saved(path: str | None, write: Callable[[str], Iterable[str] | None]) -> bool:
    """Write a file if it is asked for, and log the warnings that `write` returns. Returns False if that has failed."""
    try:
        for warning in (path is not None and write(path)) or ():
            streams.log_warning(warning)
    except WriteError as failure:
        streams.log_error(str(failure))
        return False
    return True
