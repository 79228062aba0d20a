"""How far a batch has got, on standard error: a bar on a terminal, and elsewhere a line for each result."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from itertools import count

from lpcli.batch.jobs import Job, Record, shown_names
from lpcli.cli.display import streams

Advance = Callable[[Job, Record], None]


def batch_progress(done: int, jobs: Sequence[Job], quiet: bool) -> AbstractContextManager[Advance]:
    if quiet:
        return nullcontext(lambda _job, _record: None)
    total, names = len(jobs), shown_names(job.path for job in jobs)

    def describe(job: Job, record: Record) -> str:
        return streams.printable(f"{names[job.path]} ({job.label}): {record['status']}")

    if streams.is_rich_terminal(sys.stderr):
        return _bar(done, total, describe)
    numbers = count(done + 1)
    return nullcontext(lambda job, record: streams.log(f"[{next(numbers)}/{total}] {describe(job, record)}"))


@contextmanager
def _bar(done: int, total: int, describe: Callable[[Job, Record], str]) -> Iterator[Advance]:
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

    columns = (BarColumn(), MofNCompleteColumn(), TimeElapsedColumn(), TextColumn("{task.description}", markup=False))
    console = Console(stderr=True)
    with Progress(*columns, console=console, transient=True, redirect_stdout=False, redirect_stderr=False) as bar:
        task = bar.add_task("Ctrl-C stops", total=total, completed=done)
        yield lambda job, record: bar.update(task, advance=1, description=describe(job, record))
