"""The options of the commands that answer in tables."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from lpcli.explanations.telling.page import LINES

_OPTIONS = (
    click.option(
        "--top", type=click.IntRange(1), default=LINES, metavar="N", help=f"Lines in each table. Default: {LINES}."
    ),
    click.option("--all", "wants_all", is_flag=True, help="Show every line of each table."),
    click.option("--json", "wants_json", is_flag=True, help="Print the whole answer as one JSON object."),
)

verbose_option = click.option("-v", "--verbose", is_flag=True, help="Print the log of the solve.")


def table_options(command: Callable[..., int]) -> Callable[..., int]:
    """Give a command these options. It receives `max_lines`, which is None for all, and `wants_json`."""

    @wraps(command)
    def run(top: int, wants_all: bool, **values: Any) -> int:
        return command(max_lines=None if wants_all else top, **values)

    for option in reversed(_OPTIONS):
        run = option(run)
    return run
