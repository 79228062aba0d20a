"""The kinds of option that only `lpcli batch` has."""

import math
import re
from itertools import product
from typing import Any

import click

from lpcli.batch.selection import label_of
from lpcli.cli.options.solver import checked_options
from lpcli.core.options import Options

COMPARED = ("method", "linsolve")
SIZE = re.compile(r"(\d{1,18}(?:\.\d+)?) *([KMGT])(?:i?B)?", re.IGNORECASE)
UNITS = "KMGT"  # each is 1024 times the one before


def allow_comparisons(command: click.Command) -> click.Command:
    """Let the command's --method and --linsolve be repeated, and say what its --threads is shared with."""
    for index, option in enumerate(command.params):
        if isinstance(option, click.Option) and option.name in COMPARED:
            text = f"{option.help} Repeat it to compare."
            command.params[index] = click.Option(
                option.opts, multiple=True, default=[option.default], metavar=option.metavar, help=text
            )
        elif isinstance(option, click.Option) and option.name == "threads":
            option.help = "Use at most N threads for each job. Default: its share of the cores."
    return command


def variants(given: dict[str, Any]) -> list[Options]:
    """The options for each pair of a method and a linear solver, once each."""
    pairs = product(*(given[name] for name in COMPARED))
    checked = (checked_options({**given, **dict(zip(COMPARED, pair, strict=True))}) for pair in pairs)
    return list({label_of(options): options for options in checked}.values())


def size(text: str) -> int:
    """Bytes. A unit is required, since a bare number is as likely to mean megabytes."""
    match = SIZE.fullmatch(text.strip())
    if match is None or float(match[1]) == 0:
        raise ValueError(f"{text!r} is not a size such as 500M or 4G")
    return math.ceil(float(match[1]) * (1024 << 10 * UNITS.index(match[2].upper())))


def percentage(text: str) -> float:
    if not re.fullmatch(r"\d+(?:\.\d+)?%?", text):
        raise ValueError(f"{text!r} is not a percentage such as 20")
    return float(text.removesuffix("%"))
