"""The kinds of option that only `lpcli batch` has."""

import math
import re

import click

SIZE = re.compile(r"(\d{1,18}(?:\.\d+)?) *([KMGT])(?:i?B)?", re.IGNORECASE)
UNITS = "KMGT"  # each is 1024 times the one before


def with_threads_for_each_job(command: click.Command) -> click.Command:
    """Say what the command's --threads is shared with."""
    for option in command.params:
        if isinstance(option, click.Option) and option.name == "threads":
            option.help = "Use at most N threads for each job. Default: its share of the cores."
    return command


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
