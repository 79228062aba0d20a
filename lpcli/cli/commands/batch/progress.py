"""How far a batch has got, on standard error: a bar on a terminal, and elsewhere a line for each result."""

import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from itertools import count

from lpcli.batch.jobs import Job, Record, model_name
from lpcli.cli.display import streams

Advance = Callable[[Job, Record], None]


def batch_progress(done: int, total: int, quiet: bool) -> AbstractContextManager[Advance]:
    if quiet:
        return nullcontext(lambda _job, _record: None)
    if streams.is_rich_terminal(sys.stderr):
        return _bar(done, total)
    numbers = count(done + 1)
    return nullcontext(lambda job, record: streams.log(f"[{next(numbers)}/{total}] {_describe(job, record)}"))


@contextmanager
def _bar(done: int, total: int) -> Iterator[Advance]:
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

    columns = (BarColumn(), MofNCompleteColumn(), TimeElapsedColumn(), TextColumn("{task.description}", markup=False))
    console = Console(stderr=True)
    with Progress(*columns, console=console, transient=True, redirect_stdout=False, redirect_stderr=False) as bar:
        task = bar.add_task("Ctrl-C stops", total=total, completed=done)
        yield lambda job, record: bar.update(task, advance=1, description=_describe(job, record))


def _describe(job: Job, record: Record) -> str:
    return streams.printable(f"{model_name(job.path)} ({job.label}): {record['status']}")
