"""Running jobs on this machine, in worker processes that are reused, and watched from outside."""

import math
import os
import signal
import subprocess
import sys
import time
from collections import deque
from collections.abc import Generator, Iterable
from contextlib import suppress
from multiprocessing.connection import Pipe, wait

from lpcli.batch.jobs import Job, Record, lost_record
from lpcli.batch.system import stop_signals_blocked
from lpcli.core.errors import OptionError
from lpcli.core.status import Status
from lpcli.system.deadline import POLL_SECONDS

GRACE_SECONDS = 2.0  # past the time limit, for a solve to stop by itself and measure its best point
GRACE_SHARE = 0.1  # and this share of the limit, since a long solve has long steps
START_SECONDS = 120.0  # a worker that has not started by then never will, even on a crowded machine
THREAD_VARIABLES = ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
MEBIBYTE = 1 << 20


def run_locally(
    jobs: Iterable[Job], workers: int, memory_limit: int | None = None
) -> Generator[tuple[Job, Record], None, None]:
    """Yield each job with its record as it finishes. Closing the generator ends every worker.

    `memory_limit` bounds the resident bytes of each worker, the interpreter's own included.
    """
    waiting = deque(jobs)
    busy: list[Worker] = []
    try:
        while waiting or busy:
            while waiting and len(busy) < workers:
                busy.append(Worker(waiting.popleft(), memory_limit))
            answering = wait([worker.connection for worker in busy], POLL_SECONDS)
            for worker in busy.copy():
                record = worker.receive() if worker.connection in answering else worker.enforce_limits()
                if record is None:
                    continue
                yield worker.job, record
                if waiting and worker.is_fit_after(record):
                    worker.begin(waiting.popleft())
                else:
                    worker.end()
                    busy.remove(worker)
    finally:
        for worker in busy:
            worker.end()


def require_memory_gauge() -> None:
    if not _peak_memory(os.getpid()):
        raise OptionError("--memory-limit needs Linux's /proc, to see how much memory a worker uses")


class Worker:
    """A process and its present job, whose clock starts once the process is ready."""

    def __init__(self, job: Job, memory_limit: int | None) -> None:
        self.job = job
        self._memory_limit = memory_limit
        self._memory_at_start = 0
        self._ready = False
        self._due = time.monotonic() + START_SECONDS
        self.connection, theirs = Pipe()
        with theirs, stop_signals_blocked():
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", "lpcli.batch.worker", str(theirs.fileno())],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                pass_fds=[theirs.fileno()],
                env=_environment(job.options.thread_count),
            )

    def begin(self, job: Job) -> None:
        self.job = job
        limit = math.inf if job.options.time_limit is None else job.options.time_limit
        self._due = time.monotonic() + limit * (1 + GRACE_SHARE) + GRACE_SECONDS
        with suppress(OSError):  # the process has died, which `receive` will find
            self.connection.send(job)

    def receive(self) -> Record | None:
        """The job's record, or None if the process only said that it is ready."""
        try:
            record: Record | None = self.connection.recv()
        except (EOFError, OSError):
            return lost_record(self.job, _cause_of_death(self._process.wait()))
        if record is not None:
            return self._memory_overrun() or record
        self._ready = True
        self._memory_at_start = _peak_memory(self._process.pid)
        self.begin(self.job)
        return None

    def enforce_limits(self) -> Record | None:
        """The record of a job that is past a limit, whose process is then killed."""
        record = self._memory_overrun() or self._time_overrun()
        if record is not None:
            self._process.kill()
        return record

    def is_fit_after(self, record: Record) -> bool:
        """Whether the job can have left nothing behind, no thread and little memory, to burden the next."""
        if record.get("lost") or record["status"] == Status.TIME_LIMIT or self._process.poll() is not None:
            return False
        limit = self._memory_limit
        return limit is None or _peak_memory(self._process.pid) <= (self._memory_at_start + limit) / 2

    def end(self) -> None:
        with self._process, self.connection:
            self._process.kill()

    def _memory_overrun(self) -> Record | None:
        if self._memory_limit is None or _peak_memory(self._process.pid) <= self._memory_limit:
            return None
        return lost_record(self.job, f"out of memory: the limit of {self._memory_limit / MEBIBYTE:.4g} MiB was passed")

    def _time_overrun(self) -> Record | None:
        if time.monotonic() < self._due or self.connection.poll():
            return None
        if not self._ready:
            return lost_record(self.job, f"the worker did not start within {START_SECONDS:g} s")
        return lost_record(self.job, "the worker did not stop at the time limit, and was killed", Status.TIME_LIMIT)


def _environment(threads: int) -> dict[str, str]:
    """The worker imports what this process would, and its BLAS starts no more threads than it may use."""
    return {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path), **dict.fromkeys(THREAD_VARIABLES, str(threads))}


def _peak_memory(pid: int) -> int:
    """The most bytes that the process has had resident, so that no peak slips between two polls. 0 if unknown."""
    with suppress(OSError), open(f"/proc/{pid}/status", "rb") as status:
        for line in status:
            if line.startswith(b"VmHWM:"):
                return 1024 * int(line.split()[1])
    return 0


def _cause_of_death(code: int) -> str:
    if code == -signal.SIGKILL:
        return "the worker was killed, perhaps by the system for lack of memory"
    return f"the worker crashed: {signal.strsignal(-code) if code < 0 else f'exit code {code}'}"
