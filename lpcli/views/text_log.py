"""The log of a solve that a program has started, as lines of plain text."""

from collections.abc import Callable, Iterator
from functools import partial

from lpcli.core.model import Model
from lpcli.core.records import IterationRecord, Observer
from lpcli.core.result import Result
from lpcli.core.version import VERSION
from lpcli.core.wording import counted
from lpcli.system.encoding import write_escaping
from lpcli.views.iteration_rows import IterationRows
from lpcli.views.magnitudes import scaling_remark
from lpcli.views.standing import standing


class TextLog(Observer):
    """Gives each line to `write` as soon as it is known, and passes the iterations on to `follower`."""

    def __init__(self, write: Callable[[str], object], follower: Observer, model: Model) -> None:
        self._write = write = partial(write_escaping, write)
        self._follower = follower
        self._rows = IterationRows(lambda _kind, line: write(line))
        self.wants_every_iteration, self.wants_iterates = follower.wants_every_iteration, follower.wants_iterates
        write(heading(model))
        if remark := scaling_remark(model):
            write(remark)

    def stage(self, name: str) -> None:
        self._rows.end_table()

    def note(self, text: str) -> None:
        self._rows.flush()
        self._write(text)

    def iteration(self, record: IterationRecord) -> None:
        self._rows.add(record)
        self._follower.iteration(record)

    def end(self, result: Result) -> None:
        for line in summary(result):
            self.note(line)


def heading(model: Model) -> str:
    return f"lpcli {VERSION}: {model.rows:,} rows, {model.columns:,} columns, {model.nonzeros:,} nonzeros"


def summary(result: Result) -> Iterator[str]:
    yield from (f"  {stage.name}: {stage.iterations:,} iterations, {stage.seconds:.3f} s" for stage in result.stages)
    yield from (f"warning: {warning}" for warning in result.warnings)
    if result.nodes is not None:
        yield f"  {counted(result.nodes, 'node')}: {standing(result.objective, result.bound)}"
    yield f"{result.status}: {result.message or result.quality or 'proved by a certificate'}"
