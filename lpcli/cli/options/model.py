"""The options of every command that reads a model: its format, and the changes that are made to it as it is read."""

import sys
from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import click

from lpcli.cli.options.order import in_order
from lpcli.core.errors import ReadError
from lpcli.core.model import Model
from lpcli.core.options import CHANGES
from lpcli.formats.reading import read_within
from lpcli.formats.recognition import FORMATS
from lpcli.system.deadline import Deadline
from lpcli.system.files import STANDARD_INPUT

if TYPE_CHECKING:
    from lpcli.core.what_if import WhatIf

Returned = TypeVar("Returned")

_HELP = {
    "rhs": "Set the limit of the rows that P matches to V: 288, 90% of what it is, +=8 or -=8. "
    "P is a name or a family, perhaps with * and ?. Changes can be repeated, and apply in order.",
    "cost": "Likewise the cost of columns.",
    "lower": "Likewise the lower bound of columns, or else of rows.",
    "upper": "Likewise the upper bound.",
    "fix": "Likewise both bounds.",
}
_OPTIONS = (
    click.option(
        "--format",
        type=click.Choice(tuple(FORMATS), case_sensitive=False),
        help="Read the model in this format, whatever its content suggests.",
    ),
    *(click.option(f"--{kind}", nargs=2, multiple=True, metavar="P V", help=text) for kind, text in _HELP.items()),
    click.option("--drop", multiple=True, metavar="P", help="Remove rows, or else columns."),
)


class Reading(NamedTuple):
    """How a model is to be read."""

    format: str | None
    changes: "tuple[WhatIf, ...]"

    @property
    def words(self) -> tuple[str, ...]:
        """The changes, as they would be typed."""
        if not self.changes:
            return ()
        from shlex import quote

        return tuple(quote(word) for kind, *given in self.changes for word in (f"--{kind}", *given) if word)

    def read(self, file: str, deadline: Deadline | None = None, exact: bool = False) -> tuple[Model, list[str]]:
        """The changed model, and a line for the log on each change."""
        model = read_within(file, self.format, deadline or Deadline(), exact)
        notes: list[str] = []
        if self.changes:
            from lpcli.core.what_if import changed

            model = changed(model, self.changes, notes.append)
        return model, notes


def model_options(command: Callable[..., Returned]) -> Callable[..., Returned]:
    """Give an `OrderedCommand` these options, which it receives as its `reading`."""

    @wraps(command)
    def run(format: str | None, **values: Any) -> Returned:
        changes = tuple(_checked(kind, given) for kind, given in in_order(values, CHANGES))
        return command(reading=Reading(format, changes), **values)

    for option in reversed(_OPTIONS):
        run = option(run)
    return run


def _checked(kind: str, given: Any) -> "WhatIf":
    from lpcli.core.what_if import WhatIf

    return WhatIf.checked(kind, given) if kind == "drop" else WhatIf.checked(kind, *given)


def input_path(file: str) -> str:
    """The path by which an output could overwrite this input."""
    return STANDARD_INPUT if file == "-" else file


def read_input(path: str) -> tuple[str, str]:
    """The name and the text of a file that is no model. It may be - for standard input."""
    from lpcli.formats.spreadsheet import decoded

    name = "<stdin>" if path == "-" else path
    try:
        with open(sys.stdin.fileno() if path == "-" else path, "rb", closefd=path != "-") as stream:
            return name, decoded(name, stream.read())
    except OSError as fault:
        raise ReadError(name, None, f"cannot be read: {fault.strerror}") from None
