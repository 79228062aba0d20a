"""What the command lines of the benchmarks share."""

import argparse
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from lpcli import LpcliError


def positive(text: str) -> int:
    if (number := int(text)) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return number


@contextmanager
def faults_reported() -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError, LpcliError) as fault:
        sys.exit(f"error: {fault}")
