"""From a path to a model."""

import os

from lpcli.core.deadline import Deadline
from lpcli.core.errors import OptionError
from lpcli.core.model import Model
from lpcli.formats.mps.reader import read_mps
from lpcli.formats.source import open_source

READERS = {"mps": read_mps}


def read(path: str | os.PathLike[str], format: str | None = None) -> Model:
    """Read a model file, plain or compressed with gzip, bzip2 or xz. The path "-" is standard input.

    Raises `ReadError`, which names the file, the line and the cause.
    """
    return read_within(path, format, Deadline())


def read_within(path: str | os.PathLike[str], format: str | None, deadline: Deadline) -> Model:
    """`read`, given up with `Stopped` when the deadline says so."""
    if format is not None and format not in READERS:
        raise OptionError(f"unknown format {format!r}: choose from {', '.join(READERS)}")
    with open_source(path, deadline) as source:
        return READERS[format or "mps"](source)
