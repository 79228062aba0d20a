"""Writing files so that nothing is lost."""

import errno
import os
import stat
from collections.abc import Iterable
from contextlib import suppress

from lpcli.core.errors import WriteError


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
    try:
        if _is_stream(path):
            with open(path, "wb") as stream:
                stream.write(content)
        else:
            _replace(os.path.realpath(path), content)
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
