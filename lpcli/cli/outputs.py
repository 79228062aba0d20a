"""The files that a solve writes: the result (`-o`), the basis, the iteration log (`--log`) and the plot."""

import os
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import TextIO

from lpcli.cli.model_input import input_path
from lpcli.cli.report import Report
from lpcli.core.errors import OptionError, WriteError
from lpcli.core.files import check_writable, write_error, write_whole
from lpcli.core.options import unknown
from lpcli.core.records import IterationRecord
from lpcli.core.result import finite_or_none


def as_json(fields: Mapping[str, object]) -> str:
    """Strict JSON on one line, in ASCII."""
    import json

    return json.dumps(fields, allow_nan=False)


def _as_csv(report: Report) -> str:
    from lpcli.formats.solution_csv import as_csv

    return as_csv(report.result)


def _as_sol(report: Report) -> str:
    from lpcli.formats.solution_highs import as_sol

    return as_sol(report.result)


RESULT_FORMATS: dict[str, Callable[[Report], str]] = {
    ".json": lambda report: as_json(report.as_dict()) + "\n",
    ".csv": _as_csv,
    ".sol": _as_sol,
}


@dataclass(frozen=True)
class Files:
    """The paths that a solve is given."""

    model: str
    read_basis: str | None
    write_basis: str | None
    output: str | None
    log: str | None
    plot: str | None

    def check(self) -> None:
        """Refuse, before any work is done, a file that cannot be written or that would destroy another.

        The new basis may replace the one that was read.
        """
        if self.model == self.read_basis == "-":
            raise OptionError("the model and the basis cannot both come from standard input")
        in_use = [input_path(self.model)]
        if self.write_basis is not None:
            check_writable(self.write_basis, in_use)
        in_use += [input_path(path) for path in (self.read_basis, self.write_basis) if path is not None]
        for path in (self.output, self.log, self.plot):
            if path is not None:
                check_writable(path, in_use)
                in_use.append(path)
        if self.output is not None:
            _result_format(self.output)
        if self.plot is not None:
            from lpcli.views.plot.pictures import require_plotting

            require_plotting(self.plot)


def write_result(path: str, report: Report) -> None:
    write_whole(path, _result_format(path)(report).encode())


def _result_format(path: str) -> Callable[[Report], str]:
    extension = os.path.splitext(path)[1].lower()
    if extension not in RESULT_FORMATS:
        raise unknown("result file extension", extension, RESULT_FORMATS)
    return RESULT_FORMATS[extension]


class IterationLog:
    """One JSON line per iteration, written at once so that it can be followed and survives a killed process.

    A write that fails ends the log but not the solve; `failure` keeps the reason.
    """

    def __init__(self, path: str) -> None:
        self.failure: WriteError | None = None
        self._path = path
        self._file: TextIO | None = None

    def start(self) -> None:
        """Empty the file. This waits until the model is read, so that a mistyped name costs no earlier log."""
        try:
            self._file = open(self._path, "w", encoding="ascii", buffering=1)  # noqa: SIM115
        except OSError as fault:
            self.failure = write_error(self._path, fault)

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
