"""How much more memory this process can have, so that what will not fit is refused before it is allocated."""

import errno
import math
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

NEVER_REFUSED = 2**26  # bytes; asking the system takes longer than a small solve
# How libraries and the interpreter say it, where they do not raise `MemoryError`.
SIGNS_OF_LACK = ("failed to map segment", "cannot map zero-fill", "cannot allocate", "can't start new thread", "malloc")


def require(size: float, what: str) -> None:
    """Raise `MemoryError` if this many more bytes will not fit."""
    if size > NEVER_REFUSED:
        _require(size, available(), what)


def require_within_limits(size: float, what: str) -> None:
    """Refuse address space beyond `ulimit`, the only limit on space that is reserved but hardly used."""
    _require(size, within_limits(), what)


@contextmanager
def if_it_fits() -> Iterator[None]:
    """Leave out the rest of the block if memory runs out in it."""
    try:
        yield
    except Exception as fault:
        if not is_lack(fault):
            raise


def give_back() -> None:
    """Return freed memory to the system. The GNU allocator keeps it, in pieces that may be too small to use."""
    import ctypes

    with suppress(OSError, AttributeError, TypeError):  # another allocator
        ctypes.CDLL(None).malloc_trim(0)


def available() -> float:
    """The least of what the machine, the container and the process's own limits leave."""
    return _least(_physical, _unused, _in_container, within_limits)


def within_limits() -> float:
    """What `ulimit -v` and `ulimit -d` leave."""
    return _least(partial(_under, "RLIMIT_AS", "VmSize:"), partial(_under, "RLIMIT_DATA", "VmData:"))


def is_lack(fault: BaseException | None) -> bool:
    """Whether this exception, or one that led to it, comes from a lack of memory."""
    if fault is None:
        return False
    if isinstance(fault, MemoryError) or (isinstance(fault, OSError) and fault.errno == errno.ENOMEM):
        return True
    if isinstance(fault, SystemError):  # C code that could not allocate, and did not say so
        return within_limits() < math.inf
    says_so = isinstance(fault, ImportError | RuntimeError) and any(s in str(fault).lower() for s in SIGNS_OF_LACK)
    return says_so or is_lack(fault.__cause__ or fault.__context__)


def _require(size: float, room: float, what: str) -> None:
    if size > room:
        raise MemoryError(f"{what} needs {size / 1e9:.3g} GB, and only {max(room, 0) / 1e9:.3g} GB is available")


def _least(*finders: Callable[[], float]) -> float:
    """Unknown counts as no limit."""
    rooms = [math.inf]
    for find_room in finders:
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


def _under(name: str, usage: str) -> float:
    import resource

    limit, _ = resource.getrlimit(getattr(resource, name))
    return math.inf if limit == resource.RLIM_INFINITY else limit - 1024 * int(_table("/proc/self/status")[usage])


def _table(path: str) -> dict[str, str]:
    """The first two words of each line."""
    lines = (line.split() for line in Path(path).read_text().splitlines())
    return {words[0]: words[1] for words in lines if len(words) > 1}
