"""The share of the machine's cores that Linux's control groups allow this process, as in a container."""

import math
import os
from collections.abc import Iterator
from contextlib import suppress
from functools import cache

MEMBERSHIPS = "/proc/self/cgroup"
HIERARCHIES = "/sys/fs/cgroup"  # where version 2 is mounted, or else a folder for each controller of version 1


@cache
def cores_in_quota() -> float:
    """The least quota of the process's group and of those above it, rounded up to whole cores. It may be infinite.

    It is read once, since that takes as long as a small solve.
    """
    return min(map(_quota, _folders()), default=math.inf)


def _folders() -> Iterator[str]:
    for line in _text(MEMBERSHIPS).splitlines():
        controllers, _, group = line.partition(":")[2].partition(":")
        if not controllers:
            yield from _lineage(HIERARCHIES, group)
        elif "cpu" in controllers.split(","):
            for name in {controllers, "cpu"}:
                yield from _lineage(os.path.join(HIERARCHIES, name), group)


def _lineage(mount: str, group: str) -> list[str]:
    """The folders from the mount down to the group.

    A container may have its own group as the mount, and yet be told the host's path, whose beginning it then lacks.
    """
    names = [name for name in group.split("/") if name]
    if ".." in names:  # the group lies outside what is mounted
        return []
    while names and not os.path.isdir(os.path.join(mount, *names)):
        del names[0]
    return [os.path.join(mount, *names[:depth]) for depth in range(len(names) + 1)]


def _quota(folder: str) -> float:
    """A quota is so many microseconds in each period. Where there is none, version 2 says "max" and version 1 −1."""
    of_version_1 = (_text(os.path.join(folder, name)) for name in ("cpu.cfs_quota_us", "cpu.cfs_period_us"))
    with suppress(ValueError):
        quota, period = map(int, _text(os.path.join(folder, "cpu.max")).split() or of_version_1)
        if quota > 0 and period > 0:
            return math.ceil(quota / period)
    return math.inf


def _text(path: str) -> str:
    """A file that cannot be read counts as empty."""
    with suppress(OSError), open(path, "rb") as file:
        return os.fsdecode(file.read())
    return ""
