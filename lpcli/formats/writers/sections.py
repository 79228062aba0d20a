"""The sections of a file that are left out when they are empty."""

from collections.abc import Iterator
from itertools import chain


def unless_empty(title: str, lines: Iterator[str]) -> Iterator[str]:
    """The lines under their title, or nothing if there are none."""
    first = next(lines, None)
    return lines if first is None else chain((title, first), lines)
