"""Running jobs on a Dask cluster. Each task carries its model's bytes, so no file system need be shared.

The scheduler keeps a task until its record is fetched, and gives it to another worker if its own is lost.
"""

import os
import stat
import time
import uuid
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from contextlib import suppress
from importlib.util import find_spec
from queue import Empty, SimpleQueue
from typing import TYPE_CHECKING, NamedTuple

from lpcli.batch.jobs import Job, Record, lost_record
from lpcli.batch.remote import require_version, solve_remotely
from lpcli.core.errors import LpcliError, OptionError
from lpcli.core.version import VERSION

if TYPE_CHECKING:
    from distributed import Client, Future

CONNECT_SECONDS = 15.0  # a scheduler that was started just before the batch is listening by then
WORKER_SECONDS = 60.0  # without any worker: long enough for Dask to restart one
CENSUS_SECONDS = 1.0  # between counts of the cluster's threads, which come and go
FETCH_SECONDS = 10.0  # a record is small: if it takes longer, it was lost with its worker and is being redone
TASKS_PER_THREAD = 2  # one to solve, and one that is already there when that ends
BYTES_IN_FLIGHT = 1 << 30  # the scheduler holds all of them in memory


class ClusterError(LpcliError):
    """A cluster that cannot run the batch, or no longer can."""


def require_cluster() -> None:
    if find_spec("distributed") is None:
        raise OptionError("--scheduler needs Dask: pip install 'lpcli[cluster]'")


def run_on_cluster(
    jobs: Iterable[Job], address: str, memory_limit: int | None = None
) -> Generator[tuple[Job, Record], None, None]:
    """Yield each job with its record as it finishes. Closing the generator ends the solves that are under way."""
    with _connect(address) as client:
        try:
            _require_lpcli(client)
            dispatcher = _Dispatcher(client, memory_limit)
            suspects = []
            for job, record in dispatcher.run(jobs):
                if record is None:
                    suspects.append(job)
                else:
                    yield job, record
            # Dask blames every task that a dying worker held. Alone, only the guilty one fails again.
            for suspect in suspects:
                for job, record in dispatcher.run([suspect]):
                    yield job, record or lost_record(job, "every Dask worker that took this model died")
        except OSError as fault:
            raise ClusterError(f"the connection to the Dask scheduler at {address} was lost: {fault}") from None


def _connect(address: str) -> "Client":
    require_cluster()
    from distributed import Client

    try:
        return Client(address, timeout=CONNECT_SECONDS, set_as_default=False, name="lpcli")
    except Exception as fault:  # a bad address, a refusal, bad TLS settings and a stranger's reply all differ in type
        raise ClusterError(f"cannot reach a Dask scheduler at {address!r}: {fault}") from None


def _require_lpcli(client: "Client") -> None:
    """The scheduler unpickles each task, so it needs lpcli as the workers do."""
    try:
        client.run_on_scheduler(require_version, VERSION)
    except (ImportError, AttributeError, LpcliError) as fault:
        raise _mismatch("scheduler", fault) from None
    for worker, answer in client.run(require_version, VERSION, on_error="return").items():
        if isinstance(answer, Exception) and not isinstance(answer, OSError):  # OSError: the worker has just left
            raise _mismatch(f"worker {worker}", answer)


def _mismatch(machine: str, fault: Exception) -> ClusterError:
    return ClusterError(f"the Dask {machine} needs lpcli {VERSION} installed: {fault}")


class _Sent(NamedTuple):
    job: Job
    size: int


class _Dispatcher:
    """Keeps the cluster's threads busy, with a bounded number of models and bytes in flight."""

    def __init__(self, client: "Client", memory_limit: int | None) -> None:
        self._client = client
        self._memory_limit = memory_limit
        self._in_flight: dict[Future[Record], _Sent] = {}
        self._done: SimpleQueue[Future[Record]] = SimpleQueue()
        self._threads = 0
        self._next_census = self._last_staffed = time.monotonic()

    def run(self, jobs: Iterable[Job]) -> Iterator[tuple[Job, Record | None]]:
        """The record is None for a job that Dask gave up, after too many workers died with it."""
        waiting = deque(jobs)
        while waiting or self._in_flight:
            self._count_threads()
            while waiting and self._has_room():
                job = waiting.popleft()
                try:
                    content = _content(job.path)
                except OSError as fault:
                    yield job, lost_record(job, f"{job.path}: cannot be read: {fault.strerror or fault}")
                else:
                    self._submit(job, content)
            with suppress(Empty):
                yield from self._collect(self._done.get(timeout=CENSUS_SECONDS))

    def _count_threads(self) -> None:
        now = time.monotonic()
        if now < self._next_census:
            return
        self._next_census = now + CENSUS_SECONDS
        if self._client.status != "running":
            raise ConnectionError("it no longer answers")
        self._threads = sum(self._client.nthreads().values())
        if self._threads:
            self._last_staffed = now
        elif now - self._last_staffed > WORKER_SECONDS:
            raise ClusterError(f"the cluster has had no workers for {WORKER_SECONDS:g} s: start one with `dask worker`")

    def _has_room(self) -> bool:
        if len(self._in_flight) >= TASKS_PER_THREAD * self._threads:
            return False
        return sum(sent.size for sent in self._in_flight.values()) < BYTES_IN_FLIGHT

    def _submit(self, job: Job, content: bytes) -> None:
        """The bytes go inside the task, since scattered data would die with the worker that held it."""
        import dask.config

        key = f"lpcli-{uuid.uuid4().hex}"
        with dask.config.set({"distributed.admin.large-graph-warning-threshold": "1 PB"}):
            future = self._client.submit(solve_remotely, job, content, self._memory_limit, VERSION, key=key)
        self._in_flight[future] = _Sent(job, len(content))
        future.add_done_callback(self._done.put)

    def _collect(self, future: "Future[Record]") -> Iterator[tuple[Job, Record | None]]:
        from concurrent.futures import CancelledError

        from distributed import KilledWorker

        job = self._in_flight[future].job
        try:
            record = future.result(timeout=FETCH_SECONDS)
        except TimeoutError:
            future.add_done_callback(self._done.put)
            return
        except KilledWorker:
            record = None
        except CancelledError as fault:
            raise ClusterError(f"the Dask scheduler dropped the batch: {fault}") from None
        except (ImportError, LpcliError) as fault:
            raise ClusterError(f"a Dask worker cannot run this batch: {fault}") from None
        except Exception as fault:  # whatever else a task raises costs only its own row
            record = lost_record(job, f"the Dask task failed: {fault!r}")
        del self._in_flight[future]
        future.release()
        yield job, record


def _content(path: str) -> bytes:
    if not stat.S_ISREG(os.stat(path).st_mode):  # a pipe or a device might never end
        raise OSError("only a regular file can be sent to a cluster")
    with open(path, "rb") as file:
        return file.read()
