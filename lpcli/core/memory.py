"""How much more memory this process can have, so that what will not fit is refused before it is allocated."""

import math
import os
from contextlib import suppress
from pathlib import Path

NEVER_REFUSED = 2**26  # bytes; asking the system takes longer than a small solve


def require(size: float, what: str) -> None:
    """Raise `MemoryError` if this many more bytes will not fit."""
    if size > NEVER_REFUSED and size > (room := available()):
        raise MemoryError(f"{what} needs {size / 1e9:.3g} GB, and only {max(room, 0) / 1e9:.3g} GB is available")


def available() -> float:
    """The least of what the machine, the container and the process's own limit leave. Unknown counts as no limit."""
    rooms = [math.inf]
    for find_room in (_physical, _unused, _in_container, _in_address_space):
        with suppress(OSError, ValueError, LookupError, AttributeError, ImportError):  # not every system has each
            rooms.append(find_room())
    return min(rooms)


def _physical() -> float:
    return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")


def _unused() -> float:
    kilobytes = _table("/proc/meminfo")
    return 1024 * (int(kilobytes["MemAvailable:"]) + int(kilobytes["SwapFree:"]))


def _in_container() -> float:
    return int(Path("/sys/fs/cgroup/memory.max").read_text()) - int(_table("/sys/fs/cgroup/memory.stat")["anon"])


def _in_address_space() -> float:
    import resource

    limit, _ = resource.getrlimit(resource.RLIMIT_AS)
    return math.inf if limit == resource.RLIM_INFINITY else limit - 1024 * int(_table("/proc/self/status")["VmSize:"])


def _table(path: str) -> dict[str, str]:
    """The first two words of each line."""
    lines = (line.split() for line in Path(path).read_text().splitlines())
    return {words[0]: words[1] for words in lines if len(words) > 1}
