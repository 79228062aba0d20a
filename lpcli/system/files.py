"""Reading a file whole, and writing files so that nothing is lost."""

import errno
import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

from lpcli.core.errors import ReadError, WriteError


def read_bytes(path: str, at_most: int = -1) -> bytes:
    try:
        with open(path, "rb") as file:
            return file.read(at_most)
    except OSError as fault:
        raise ReadError(path, None, f"cannot be read: {fault.strerror}") from None


def check_writable(path: str, in_use: Iterable[str] = ()) -> None:
    """Raise `WriteError` now, before a long solve, if `path` cannot be written or is one of the files `in_use`."""
    target = os.path.realpath(path)
    folder = os.path.dirname(target)
    if os.path.isdir(target) or path.endswith(os.sep):
        raise _refusal(path, "it is a folder")
    if os.path.exists(path) and not os.access(path, os.W_OK):
        raise _refusal(path, os.strerror(errno.EACCES))
    if _is_stream(path):
        return
    if any(_same_file(path, other) for other in in_use):
        raise _refusal(path, "this run already reads or writes that file")
    if not os.path.isdir(folder):
        raise _refusal(path, "its folder does not exist")
    if not os.access(folder, os.W_OK | os.X_OK):
        raise _refusal(path, "its folder is not writable")


def write_whole(path: str, content: bytes) -> None:
    """Give `path` this content, or else leave it as it was. A link is followed, and permissions are kept."""
    with writing_to(path):
        if _is_stream(path):
            with open(path, "wb") as stream:
                stream.write(content)
        else:
            _replace(os.path.realpath(path), content)


@contextmanager
def writing_to(path: str) -> Iterator[None]:
    """Turn an `OSError` into a `WriteError` that names this file."""
    try:
        yield
    except OSError as fault:
        raise write_error(path, fault) from None


def write_error(path: str, fault: OSError) -> WriteError:
    return _refusal(path, fault.strerror or str(fault))


def _replace(target: str, content: bytes) -> None:
    draft = os.path.join(os.path.dirname(target), f".lpcli-{os.urandom(8).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            if os.path.exists(target):
                os.chmod(draft, stat.S_IMODE(os.stat(target).st_mode))
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, target)
    finally:
        with suppress(FileNotFoundError):
            os.unlink(draft)


def _is_stream(path: str) -> bool:
    """Whether the path is a device or a pipe, which is written to and never replaced."""
    return os.path.exists(path) and not os.path.isfile(path)


def _same_file(first: str, second: str) -> bool:
    try:
        return os.path.samefile(first, second)
    except OSError:
        return os.path.realpath(first) == os.path.realpath(second)


def _refusal(path: str, cause: str) -> WriteError:
    return WriteError(f"{path}: cannot be written: {cause}")
