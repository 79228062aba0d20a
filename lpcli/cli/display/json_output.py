"""Output for other programs to read: an answer as one JSON object, and the iteration log (`--log`)."""

from contextlib import suppress
from typing import TextIO

from lpcli.core.errors import WriteError
from lpcli.core.records import IterationRecord
from lpcli.core.result import finite_or_none
from lpcli.formats.results import as_json as as_json
from lpcli.system.files import open_log, write_error


class IterationLog:
    """One JSON line per iteration, written at once so that it can be followed and survives a killed process.

    A write that fails ends the log but not the solve; `failure` keeps the reason.
    """

    def __init__(self, path: str) -> None:
        self.failure: WriteError | None = None
        self._path = path
        self._file: TextIO | None = None

    def start(self) -> None:
        """Open the file. This waits until the model is read, so that a mistyped name costs no earlier log."""
        try:
            self._file = open_log(self._path)
        except WriteError as failure:
            self.failure = failure

    def write(self, record: IterationRecord) -> None:
        if self._file is None:
            return
        fields = record.as_dict().items()
        line = as_json({name: value if isinstance(value, str) else finite_or_none(value) for name, value in fields})
        try:
            self._file.write(line + "\n")
        except OSError as fault:
            self.failure = write_error(self._path, fault)
            self.close()

    def close(self) -> None:
        if self._file is not None:
            with suppress(OSError):  # every line was flushed, so only a failure that is already known can recur
                self._file.close()
            self._file = None
