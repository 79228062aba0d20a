"""Streams as outputs: open descriptors, devices and pipes. None is ever created, emptied or replaced."""

import errno
import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from typing import BinaryIO

DEVICES = "/dev/"
SHARED_MEMORY = "/dev/shm/"  # the one place among the devices that is meant for ordinary files
# Linux makes /dev/fd a link into /proc, and on macOS and BSD it is a folder.
DESCRIPTOR = r"(?:/dev|(?P<process>/proc/\d+)(?:/task/\d+)?)/fd/(?P<number>\d{1,9})"
MOST_LINKS = 40  # in a chain; Linux follows no more


def is_stream(path: str) -> bool:
    """Whether the path leads to a descriptor, a device or a pipe, or through any name under /dev."""
    if os.path.exists(path) and not os.path.isfile(path):
        return True
    return any(map(_is_reserved, _names(path)))


def own_descriptor(path: str) -> int | None:
    """The descriptor of this process that the path stands for, as /dev/stdout does for 1."""
    for name in _names(path):
        if match := re.fullmatch(DESCRIPTOR, name):
            return int(match["number"]) if match["process"] in (None, os.path.realpath("/proc/self")) else None
    return None


def is_open_for_writing(descriptor: int) -> bool:
    import fcntl  # here, since Windows lacks it, as it does names for descriptors

    try:
        return fcntl.fcntl(descriptor, fcntl.F_GETFL) & os.O_ACCMODE != os.O_RDONLY
    except OSError:
        return False


def open_stream(path: str, buffering: int = -1) -> BinaryIO:
    """Open the stream so as to go on from what has been written to it.

    A descriptor is duplicated: opened by its name, a file behind it would get a second position, and the two writers
    would overwrite each other. Only a pipe or a terminal that does not wait for its reader is opened anew.
    """
    descriptor = own_descriptor(path)
    if descriptor is not None:
        if not is_open_for_writing(descriptor):
            raise OSError(errno.EBADF, os.strerror(errno.EBADF))
        _flush_standard_streams()
        if os.get_blocking(descriptor) or os.path.isfile(path):
            return open(os.dup(descriptor), "wb", buffering)
    return open(path, "ab", buffering, opener=lambda name, flags: os.open(name, flags & ~os.O_CREAT))


def _names(path: str) -> Iterator[str]:
    """The path and each link that it leads through, with their folders resolved."""
    for _ in range(MOST_LINKS):
        folder, name = os.path.split(path)
        folder = os.path.realpath(folder)
        path = os.path.join(folder, name)
        yield path
        if not os.path.islink(path):
            return
        path = os.path.join(folder, os.readlink(path))


def _is_reserved(name: str) -> bool:
    if name.startswith(DEVICES):
        return not name.startswith(SHARED_MEMORY)
    return name.startswith("/proc/") and re.fullmatch(DESCRIPTOR, name) is not None


def _flush_standard_streams() -> None:
    """What the program has printed so far may be bound for the same place, and comes first."""
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError, ValueError, AttributeError):  # it may be broken, closed or None
            stream.flush()
