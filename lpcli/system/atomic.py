"""Counters that threads share, and two ways to wait. Only kernels use them, from `atomic.pxd`.

Whatever a thread wrote before a `store` or an `add` is seen by the thread that then reads the counter.
"""

from collections.abc import Callable

load: Callable[[object], int]
store: Callable[[object, int], None]
add: Callable[[object, int], int]  # returns the sum
spin: Callable[[], None]  # waits some nanoseconds, and keeps the core
nap: Callable[[], None]  # gives the core away, for about as short a time as the system allows
