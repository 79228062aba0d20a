"""From the files and options of a command line to jobs."""

import hashlib
import os
from collections.abc import Sequence

from lpcli.batch.jobs import Job, fingerprint
from lpcli.core.options import Options
from lpcli.core.what_if import WhatIf


def labels_of(variants: Sequence[Options]) -> list[str]:
    """The method, with a linear solver that is named, or with the pivot rule if there are several."""
    names_rule = len({options.pivot for options in variants if options.pivot}) > 1
    details = (options.pivot if names_rule and options.pivot else options.linsolve for options in variants)
    pairs = zip(variants, details, strict=True)
    return [options.method if detail == "auto" else f"{options.method}:{detail}" for options, detail in pairs]


def share_cores(cores: int, tasks: int, jobs: int | None, threads: int | None) -> tuple[int, int]:
    """How many workers, and threads for each. Their product is at most `cores`, and `jobs` has the first claim."""
    workers = max(1, min(jobs or cores // (threads or 1), cores, tasks))
    return workers, min(threads or cores, cores // workers)


def make_jobs(
    files: Sequence[str],
    variants: Sequence[Options],
    format: str | None,
    memory_limit: int | None,
    changes: tuple[WhatIf, ...] = (),
) -> list[Job]:
    """Each file under each set of options. A file that cannot be read in advance gets no fingerprint."""
    jobs, labels = [], labels_of(variants)
    for file in files:
        digest = _digest(file)
        for options, label in zip(variants, labels, strict=True):
            mark = digest and fingerprint(f"{digest} {memory_limit}{changes or ''}", options, format)
            jobs.append(Job(file, options, label, mark, format, changes))
    return jobs


def _digest(file: str) -> str:
    if not os.path.isfile(file):  # to read a pipe would use it up, and might never end
        return ""
    try:
        with open(file, "rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError:
        return ""
