"""One model under one set of options: what is asked, the record of what came of it, and the assessment of that."""

import hashlib
import json
import os
from collections import Counter
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any

from lpcli.api.request import Request
from lpcli.core.errors import LpcliError, ReadError
from lpcli.core.options import Options
from lpcli.core.records import Observer
from lpcli.core.result import SCHEMA
from lpcli.core.status import Status, Stopped
from lpcli.core.version import VERSION
from lpcli.core.what_if import WhatIf, changed
from lpcli.formats.archives import without_archive_suffix
from lpcli.formats.reading import read_within
from lpcli.system.deadline import Deadline

Record = dict[str, Any]  # the JSON result without its vectors, and with the job's `label` and `fingerprint`

ERROR = "error"  # the status of a job that gave no result
VERDICTS = tuple(status.value for status in Status if status.is_verdict)
VECTORS = ("values", "reduced_costs", "activities", "duals", "basis", "certificate", "exact")
OF_A_SEARCH = ("nodes", "bound", "gap")  # numbers that a record may lack


@dataclass(frozen=True, eq=False)
class Job:
    """A model to solve with its options. Jobs compare by identity, so a runner yields the very ones it was given."""

    path: str
    options: Options
    label: str = "auto"  # tells apart the runs of one model, as in "pc" or "pc:chol"
    fingerprint: str = ""  # of the file's content and the options
    format: str | None = None
    changes: tuple[WhatIf, ...] = ()


@dataclass(frozen=True)
class JobOutcome:
    """A record with its assessment. Any of the `problems` fails the batch; `notes` are only reported."""

    record: Record
    label: str
    model: str
    problems: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def status(self) -> str:
        return str(self.record["status"])

    @property
    def has_verdict(self) -> bool:
        return self.status in VERDICTS

    @property
    def solved(self) -> bool:
        """Whether there is a verdict, and nothing speaks against it."""
        return self.has_verdict and not self.problems

    @property
    def disagrees(self) -> bool:
        return self.has_verdict and not self.solved

    @property
    def is_integer(self) -> bool:
        return self.record.get("nodes") is not None

    @property
    def seconds(self) -> float | None:
        return solve_seconds(self.record)


def solve_seconds(record: Record) -> float | None:
    """The time of the solve, without reading. None if the solve did not start, or was lost."""
    seconds: float | None = (record.get("seconds") or {}).get("solve")
    return seconds


def model_name(path: str) -> str:
    """The file's name without folder and compression: `afiro.mps` for `netlib/afiro.mps.gz`."""
    return without_archive_suffix(os.path.basename(path))


def shown_names(paths: Iterable[str]) -> dict[str, str]:
    """A model goes by the name of its file, or by its path where two files share a name."""
    names = {path: model_name(path) for path in paths}
    uses = Counter(names.values())
    return {path: name if uses[name] == 1 else path for path, name in names.items()}


def fingerprint(content_digest: str, options: Options, format: str | None) -> str:
    """Changes with anything that could change the result, but not with threads, which follow the machine."""
    settings = {**asdict(options), "threads": None}
    if not options.exact:
        del settings["exact"]  # results that were stored before there was such an option still match
    if not options.integer:
        del settings["integer"], settings["gap"], settings["max_nodes"]  # likewise
    return hashlib.sha256(json.dumps([VERSION, content_digest, format, settings], sort_keys=True).encode()).hexdigest()


def solve_job(job: Job) -> Record:
    """Solve the job's file. Whatever goes wrong is told in the record."""
    try:
        return _solve(job)
    except Stopped as stop:
        return _record(job, status=str(stop.status), message=str(stop))
    except ReadError as fault:
        return _error(job, str(ReadError(job.path, fault.line, fault.cause)), fault.line)
    except MemoryError:
        return lost_record(job, "out of memory")
    except (LpcliError, OSError) as fault:
        return _error(job, str(fault))
    except Exception as fault:  # a fault of the product must not cost the other models their results
        return lost_record(job, f"internal error: {fault!r}")


def lost_record(job: Job, cause: str, status: str = ERROR) -> Record:
    """The record of a job lost to a crash or to a lack of memory; or, with the status `time_limit`, to a hang."""
    record = _error(job, cause) if status == ERROR else _record(job, status=str(status), message=cause)
    return {**record, "lost": True}


def _solve(job: Job) -> Record:
    deadline = Deadline(job.options.time_limit)
    model = changed(read_within(job.path, job.format, deadline, job.options.exact), job.changes)
    read_seconds = deadline.elapsed()
    fields = Request.with_options(job.options, Observer()).solve(model, deadline).as_dict(job.path, read_seconds)
    return _record(job, **{name: value for name, value in fields.items() if name not in VECTORS})


def _error(job: Job, message: str, line: int | None = None) -> Record:
    return _record(job, status=ERROR, message=message, error={"message": message, "line": line})


def _record(job: Job, **fields: Any) -> Record:
    identity = {"schema": SCHEMA, "version": VERSION, "file": job.path, "label": job.label}
    unknown = {"objective": None, "iterations": None, "seconds": {"read": None, "solve": None}}
    return {**identity, "fingerprint": job.fingerprint, **unknown, **fields}
