"""What a Dask worker does with a job: it watches a child process solve it, as a local batch does.

So a crash, a hang or a lack of memory ends the child and not the Dask worker.
"""

import json
import os
from dataclasses import replace
from threading import Timer

from lpcli.batch.jobs import Job, Record, lost_record
from lpcli.batch.pool import Worker, require_memory_gauge
from lpcli.core.errors import OptionError
from lpcli.core.version import VERSION
from lpcli.system.deadline import POLL_SECONDS

IDLE_SECONDS = 2.0  # a child waits this long for another job. It then ends, even if the command was killed

Setup = tuple[int, int | None]  # the threads and the memory limit, which are fixed when a child starts

_idle: dict[Worker, tuple[Setup, Timer]] = {}  # whichever thread pops a child owns it


def require_version(version: str) -> None:
    if version != VERSION:
        raise OptionError(f"it has lpcli {VERSION}, and the command has {version}")


def solve_remotely(job: Job, content: bytes, memory_limit: int | None, version: str) -> Record:
    """The Dask task. Dask runs one for each core, so a job has one thread unless it asks for more."""
    from tempfile import TemporaryDirectory

    from distributed import get_worker

    require_version(version)
    if memory_limit is not None:
        require_memory_gauge()
    options = replace(job.options, threads=job.options.threads or 1)
    with TemporaryDirectory(prefix="lpcli-", dir=get_worker().local_directory) as folder:
        copy = os.path.join(folder, os.path.basename(job.path))
        with open(copy, "wb") as file:
            file.write(content)
        record = _solve_in_child(replace(job, path=copy, options=options), memory_limit)
    return _renamed(record, copy, job.path)


def _solve_in_child(job: Job, memory_limit: int | None) -> Record:
    setup = (job.options.thread_count, memory_limit)
    child = _wake(job, setup) or Worker(job, memory_limit)
    record = None
    try:
        while record is None:
            record = child.receive() if child.connection.poll(POLL_SECONDS) else child.enforce_limits()
            if _is_abandoned():
                record = lost_record(job, "the batch was stopped")
        return record
    finally:
        if record is not None and child.is_fit_after(record):
            _park(child, setup)
        else:
            child.end()


def _is_abandoned() -> bool:
    """Dask cannot stop a running task that nobody wants any more. It only marks it."""
    from distributed import get_worker

    worker = get_worker()
    task = worker.state.tasks.get(worker.get_current_task())
    return task is None or task.state == "cancelled"


def _wake(job: Job, setup: Setup) -> Worker | None:
    """An idle child of this setup, now working on the job."""
    for child, (its_setup, timer) in _idle.copy().items():
        if its_setup == setup and _idle.pop(child, None) is not None:
            timer.cancel()
            if not child.connection.poll():
                child.begin(job)
                return child
            child.end()  # an idle child has nothing to say, so it has died
    return None


def _park(child: Worker, setup: Setup) -> None:
    timer = Timer(IDLE_SECONDS, _retire, [child])
    timer.daemon = True
    _idle[child] = (setup, timer)
    timer.start()


def _retire(child: Worker) -> None:
    if _idle.pop(child, None) is not None:
        child.end()


def _renamed(record: Record, old_path: str, new_path: str) -> Record:
    """The record with the user's path in place of the copy's, in its messages too."""
    old, new = (json.dumps(path)[1:-1] for path in (old_path, new_path))
    renamed: Record = json.loads(json.dumps(record).replace(old, new))
    return renamed
