"""From a path to a model."""

import os

from lpcli.core.errors import ModelError, OptionError, ReadError
from lpcli.core.model import Model, Origin
from lpcli.core.options import truth
from lpcli.formats.recognition import FORMATS, OPENING_BYTES, first_statement, format_of, text_kind
from lpcli.formats.source import Source, open_source
from lpcli.formats.text import quote
from lpcli.system.deadline import Deadline

NO_STAMP = (-1, -1)  # of a pipe, which cannot be read again


def read(path: str | os.PathLike[str], format: str | None = None, *, exact: bool = False) -> Model:
    """Read an MPS, LP or AMPL .nl file, plain or in a gzip, bzip2, xz, Zstandard or zip archive. "-" is standard input.

    The content decides the format, unless `format` is "mps", "lp" or "nl". With `exact` the model keeps the file's
    decimals, which an exact solve otherwise reads again. Raises `ReadError`, which names the file, line and cause.
    """
    return read_within(path, format, Deadline(), truth("exact", exact))


def read_within(path: str | os.PathLike[str], format: str | None, deadline: Deadline, exact: bool = False) -> Model:
    """`read`, given up with `Stopped` when the deadline says so."""
    if format is not None and not (isinstance(format, str) and format in FORMATS):
        raise OptionError(f"unknown format {format!r}: choose from {', '.join(FORMATS)}")
    with open_source(path, deadline) as source:
        if exact:
            from lpcli.core.decimals import Decimals

            source.decimals = Decimals()
        try:
            origin = _origin(path, format)
            model = _read_as(format or _format(source), source)
            model.origin, model.decimals = origin, source.decimals
            return model
        except ModelError as fault:
            raise ReadError(source.name, None, str(fault)) from None
        except ReadError as fault:
            if fault.line is not None and (kind := text_kind(_opening(source))):
                raise ReadError(source.name, None, kind) from None
            raise


def is_unchanged(origin: Origin) -> bool:
    """Whether reading the file again would give the same model."""
    return origin.stamp != NO_STAMP and _origin(origin.path, origin.format) == origin


def _origin(path: str | os.PathLike[str], format: str | None) -> Origin:
    if os.fsdecode(path) == "-" or not os.path.isfile(path):
        return Origin(os.fsdecode(path), format, NO_STAMP)
    facts = os.stat(path)
    return Origin(os.path.abspath(os.fsdecode(path)), format, (facts.st_size, facts.st_mtime_ns))


def _read_as(format: str, source: Source) -> Model:
    """Only the reader that is needed is imported."""
    if format == "nl":
        from lpcli.formats.nl.reader import read_nl

        return read_nl(source).model
    if format == "lp":
        from lpcli.formats.lp.reader import read_lp

        return read_lp(source)
    from lpcli.formats.mps.reader import read_mps

    return read_mps(source)


def _format(source: Source) -> str:
    """The format to which the first word outside comments belongs."""
    if format_of(source.opening()) == "nl":  # which may be binary
        return "nl"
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
