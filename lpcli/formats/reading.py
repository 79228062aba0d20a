"""From a path to a model."""

import os

from lpcli.core.deadline import Deadline
from lpcli.core.errors import ModelError, OptionError, ReadError
from lpcli.core.model import Model
from lpcli.formats.recognition import FORMATS, OPENING_BYTES, first_statement, format_of, text_kind
from lpcli.formats.source import Source, open_source
from lpcli.formats.text import quote


def read(path: str | os.PathLike[str], format: str | None = None) -> Model:
    """Read an MPS or CPLEX LP file, plain or compressed with gzip, bzip2 or xz. The path "-" is standard input.

    The content decides the format, unless `format` is "mps" or "lp".
    Raises `ReadError`, which names the file, the line and the cause.
    """
    return read_within(path, format, Deadline())


def read_within(path: str | os.PathLike[str], format: str | None, deadline: Deadline) -> Model:
    """`read`, given up with `Stopped` when the deadline says so."""
    if format is not None and format not in FORMATS:
        raise OptionError(f"unknown format {format!r}: choose from {', '.join(FORMATS)}")
    with open_source(path, deadline) as source:
        try:
            return _read_as(format or _format(source), source)
        except ModelError as fault:
            raise ReadError(source.name, None, str(fault)) from None
        except ReadError as fault:
            if fault.line is not None and (kind := text_kind(_opening(source))):
                raise ReadError(source.name, None, kind) from None
            raise


def _read_as(format: str, source: Source) -> Model:
    """Only the reader that is needed is imported."""
    if format == "lp":
        from lpcli.formats.lp.reader import read_lp

        return read_lp(source)
    from lpcli.formats.mps.reader import read_mps

    return read_mps(source)


def _format(source: Source) -> str:
    """The format to which the first word outside comments belongs."""
    line = 1
    for chunk in source.chunks():
        start = first_statement(chunk)
        line += chunk.count(b"\n", 0, start)
        if start is None:
            continue
        statement = chunk[start : start + OPENING_BYTES]
        if format := format_of(statement):
            return format
        wanted = "NAME or ROWS to begin an MPS file, or Minimize or Maximize to begin an LP file"
        raise ReadError(source.name, line, f"expected {wanted}, but found {quote(statement.splitlines()[0])}")
    content = "is empty" if line == 1 else "has only blank lines and comments"
    raise ReadError(source.name, None, f"the file holds no model: it {content}")


def _opening(source: Source) -> bytes:
    opening = b""
    for chunk in source.chunks():
        opening += chunk[:OPENING_BYTES]
        if len(opening) >= OPENING_BYTES:
            break
    return opening
