"""The process that solves one job after another: `python -m lpcli.batch.worker DESCRIPTOR`.

It first sends None on the connection, to say that it is ready, and then a record for each job that it receives.
It is started with SIGINT and SIGTERM blocked, and they stay so: the command gets them too, and ends it by SIGKILL.
"""

import ctypes
import os
import signal
import sys
import threading
from contextlib import suppress
from multiprocessing.connection import Connection

from lpcli.batch.jobs import solve_job

PR_SET_PDEATHSIG = 1  # from Linux's prctl.h
FIRST_TO_GO = "1000"  # the highest oom_score_adj: short of memory, Linux ends a worker and not the command


def serve(connection: Connection) -> None:
    _end_with_parent()
    with suppress(OSError), open("/proc/self/oom_score_adj", "w") as score:
        score.write(FIRST_TO_GO)
    with suppress(EOFError, ConnectionError):
        connection.send(None)
        while True:
            connection.send(solve_job(connection.recv()))


def _end_with_parent() -> None:
    """Linux sees to it whatever the worker is doing. Elsewhere a thread waits for the parent's pipe to close."""
    if sys.platform != "linux" or ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL)) != 0:
        threading.Thread(target=_exit_at_end_of_input, daemon=True).start()


def _exit_at_end_of_input() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


if __name__ == "__main__":
    serve(Connection(int(sys.argv[1])))
