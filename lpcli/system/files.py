"""Reading a file whole, and writing files so that nothing is lost."""

import errno
import io
import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO, TextIO

from lpcli.core.errors import OptionError, ReadError, WriteError
from lpcli.core.wording import printable
from lpcli.system.devices import is_open_for_writing, is_stream, open_stream, own_descriptor

IN_USE = "this run already reads or writes that file"
STANDARD_INPUT = "/dev/stdin"  # as a file that is in use, also on Windows, which has no name for it


def as_path(what: str, given: object) -> str:
    """The path that a user has passed as the argument `what`."""
    if not isinstance(given, str | bytes | os.PathLike):
        raise OptionError(f"{what} must be the path of a file, not {given!r}")
    return os.fsdecode(given)


def read_bytes(path: str, at_most: int = -1) -> bytes:
    try:
        with open(path, "rb") as file:
            return file.read(at_most)
    except OSError as fault:
        raise ReadError(path, None, f"cannot be read: {fault.strerror}") from None


def check_writable(path: str, in_use: Iterable[str] = ()) -> None:
    """Raise `WriteError` now, before a long solve, if `path` cannot be written or is one of the files `in_use`."""
    with writing_to(path):
        if os.path.isdir(os.path.realpath(path)) or path.endswith(os.sep):
            cause: str | None = "it is a folder"
        else:
            cause = _fault_of_stream(path, in_use) if is_stream(path) else _fault_of_file(path, in_use)
    if cause:
        raise _refusal(path, cause)


def write_whole(path: str, content: bytes) -> None:
    with replacing(path) as file:
        file.write(content)


@contextmanager
def replacing(path: str) -> Iterator[BinaryIO]:
    """Give `path` all that is written to this file, or else leave it as it was. A stream gets it after what it has."""
    with writing_to(path), open_stream(path) if is_stream(path) else _draft_of(os.path.realpath(path)) as file:
        yield file


def open_log(path: str) -> TextIO:
    """Open a file that is written line by line, in UTF-8. An ordinary file is emptied, and a stream is not."""
    with writing_to(path):
        file = open_stream(path) if is_stream(path) else open(path, "wb")  # noqa: SIM115
        return io.TextIOWrapper(file, "utf-8", "backslashreplace", line_buffering=True)


@contextmanager
def writing_to(path: str) -> Iterator[None]:
    """Turn an `OSError` into a `WriteError` that names this file."""
    if "\0" in path:
        raise _refusal(printable(path), "its name holds a null character")
    try:
        yield
    except OSError as fault:
        raise write_error(path, fault) from None


def write_error(path: str, fault: OSError) -> WriteError:
    return _refusal(path, fault.strerror or str(fault))


@contextmanager
def _draft_of(target: str) -> Iterator[BinaryIO]:
    """A new file, which takes the target's place and its permissions once it is complete."""
    draft = os.path.join(os.path.dirname(target), f".lpcli-{os.urandom(8).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            if os.path.exists(target):
                os.chmod(draft, stat.S_IMODE(os.stat(target).st_mode))
            yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, target)
    finally:
        with suppress(FileNotFoundError):
            os.unlink(draft)


def _fault_of_file(path: str, in_use: Iterable[str]) -> str | None:
    folder = os.path.dirname(os.path.realpath(path))
    if os.path.exists(path) and not os.access(path, os.W_OK):
        return os.strerror(errno.EACCES)
    if any(_same_file(path, other) for other in in_use):
        return IN_USE
    if not os.path.isdir(folder):
        return "its folder does not exist"
    return None if os.access(folder, os.W_OK | os.X_OK) else "its folder is not writable"


def _fault_of_stream(path: str, in_use: Iterable[str]) -> str | None:
    """Outputs may share a stream. But a file behind it must not be one that the run reads or replaces."""
    if own_descriptor(path) is not None:
        if not _is_open_output(path):
            return "that descriptor is not open for writing"
    elif not os.path.exists(path):
        return "there is no such device or descriptor"
    elif not os.access(path, os.W_OK):
        return os.strerror(errno.EACCES)
    clashes = os.path.isfile(path) and any(_same_file(path, other) and not _is_open_output(other) for other in in_use)
    return IN_USE if clashes else None


def _is_open_output(path: str) -> bool:
    descriptor = own_descriptor(path)
    return descriptor is not None and is_open_for_writing(descriptor)


def _same_file(first: str, second: str) -> bool:
    try:
        return os.path.samestat(os.stat(first), os.stat(0 if second == STANDARD_INPUT else second))
    except OSError:
        return os.path.realpath(first) == os.path.realpath(second)


def _refusal(path: str, cause: str) -> WriteError:
    return WriteError(f"{path}: cannot be written: {cause}")
