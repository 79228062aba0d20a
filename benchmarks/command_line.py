"""What the command lines of the benchmarks share."""

import argparse
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from lpcli import LpcliError

T = TypeVar("T")


def positive(text: str) -> int:
    if (number := int(text)) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return number


def duration(text: str) -> float:
    if not (seconds := float(text)) > 0:
        raise argparse.ArgumentTypeError("must be above 0")
    return seconds


def announced(items: Sequence[T], name: Callable[[T], str]) -> Iterator[T]:
    """Each item, after a line of progress on standard error."""
    for position, item in enumerate(items, start=1):
        print(f"{position}/{len(items)} {name(item)}", file=sys.stderr)
        yield item


@contextmanager
def faults_reported() -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError, LpcliError) as fault:
        sys.exit(f"error: {fault}")
