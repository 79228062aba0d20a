"""A result together with what only the command line knows about it."""

from dataclasses import dataclass
from typing import Any

from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.result import Result
from lpcli.core.status import Stopped


@dataclass(frozen=True)
class Report:
    file: str
    result: Result
    read_seconds: float | None  # None if the run was abandoned
    changes: tuple[str, ...] = ()  # the words of the command line that have changed the model

    @classmethod
    def abandoned(cls, file: str, options: Options, stop: Stopped) -> "Report":
        """The report of a run with nothing to show: it was stopped while reading, or by a second Ctrl-C."""
        nodes = 0 if options.integer else None
        return cls(file, Result(Model(()), stop.status, options.method, None, (), 0.0, str(stop), nodes=nodes), None)

    def as_dict(self) -> dict[str, Any]:
        fields = self.result.as_dict(self.file, self.read_seconds)
        if self.read_seconds is None:
            fields.update(model=None, seconds={"read": None, "solve": None})
        return fields
