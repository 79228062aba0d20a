"""Standard output and standard error, either of which may be a terminal, a closed pipe or a full disk."""

import errno
import io
import os
import sys
from contextlib import suppress
from typing import TextIO

from lpcli.core.tables import USUAL_WIDTH as USUAL_WIDTH
from lpcli.core.tables import terminal_width as terminal_width
from lpcli.core.wording import printable as printable
from lpcli.system.encoding import write_escaping
from lpcli.system.files import write_error

STANDARD_OUTPUT = "-"  # as the name of a file to write


class ReaderGone(Exception):
    """Standard output is a pipe that nobody reads any more, as after `| head`."""


def answer(text: str) -> None:
    """Write lines of the result to standard output.

    The last newline is a write of its own: an unbuffered stream hides a short write, and fails only at the next.
    """
    try:
        _write(sys.stdout, text, "\n")
    except OSError as fault:
        if isinstance(fault, BrokenPipeError) or (os.name == "nt" and fault.errno == errno.EINVAL):
            raise ReaderGone from None
        raise write_error("standard output", fault) from None


def answer_as_file(content: str) -> None:
    """Write to standard output the bytes that a file would get: UTF-8, with the content's own line ends."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", newline="")
    answer(content.removesuffix("\n"))


def log(text: str) -> None:
    """Write lines to standard error. A log that cannot be shown is no reason to give up a solve."""
    with suppress(OSError):
        _write(sys.stderr, text + "\n")


def log_warning(message: str) -> None:
    log(f"warning: {printable(message)}")


def log_error(message: str) -> None:
    log(f"error: {printable(message)}")


def is_rich_terminal(stream: TextIO | None) -> bool:
    return terminal_width(stream) is not None and os.environ.get("TERM") != "dumb"


def tolerate_any_encoding() -> None:
    """Let a name that the output's encoding lacks appear as an escape."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def _write(stream: TextIO | None, *parts: str) -> None:
    if stream is None:  # the caller closed it
        return
    try:
        for part in parts:
            write_escaping(stream.write, part)
        stream.flush()
    except OSError:
        _discard(stream)
        raise


def _discard(stream: TextIO) -> None:
    """Send the stream to nowhere. The interpreter would otherwise fail again when it flushes at exit."""
    with open(os.devnull, "wb") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())
