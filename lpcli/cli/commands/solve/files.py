"""The files that a solve writes: the result (`-o`), the basis, the iteration log (`--log`) and the plot."""

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from lpcli.cli.display import streams
from lpcli.cli.display.json_output import as_json
from lpcli.cli.display.report import Report
from lpcli.cli.options.model import input_path
from lpcli.core.errors import OptionError
from lpcli.core.options import unknown
from lpcli.system.files import check_writable, replacing

Pieces = Callable[[Report], Iterable[str]]


def csv_pieces(report: Report) -> Iterable[str]:
    from lpcli.formats import solution_csv

    return solution_csv.csv_pieces(report.result)


def _sol_pieces(report: Report) -> Iterable[str]:
    from lpcli.formats.solution_highs import sol_pieces

    return sol_pieces(report.result)


RESULT_FORMATS: dict[str, Pieces] = {
    ".json": lambda report: (as_json(report.as_dict()), "\n"),
    ".csv": csv_pieces,
    ".sol": _sol_pieces,
}


@dataclass(frozen=True)
class Files:
    """The paths that a solve is given, and the layout in which to write the basis."""

    model: str
    read_basis: str | None
    write_basis: str | None
    basis_format: str
    output: str | None
    log: str | None
    plot: str | None
    start: str | None

    @property
    def result_file(self) -> str | None:
        return None if self.output == streams.STANDARD_OUTPUT else self.output

    def check(self) -> None:
        """Refuse, before any work is done, a file that cannot be written or that would destroy another.

        The new basis may replace the one that was read, and the result may replace the start.
        """
        if self.model == self.read_basis == "-":
            raise OptionError("the model and the basis cannot both come from standard input")
        in_use = [input_path(self.model)]
        start = [] if self.start is None else [self.start]
        if self.write_basis is not None:
            check_writable(self.write_basis, in_use + start)
        in_use += [input_path(path) for path in (self.read_basis, self.write_basis) if path is not None]
        for path, spared in ((self.result_file, []), (self.log, start), (self.plot, start)):
            if path is not None:
                check_writable(path, in_use + spared)
                in_use.append(path)
        if self.result_file is not None:
            _result_format(self.result_file)
        if self.plot is not None:
            from lpcli.views.plot.pictures import require_plotting

            require_plotting(self.plot)


def write_result(path: str, report: Report) -> None:
    with replacing(path) as file:
        file.writelines(map(str.encode, _result_format(path)(report)))


def _result_format(path: str) -> Pieces:
    extension = os.path.splitext(path)[1].lower()
    if extension not in RESULT_FORMATS:
        raise unknown("result file extension", extension, RESULT_FORMATS)
    return RESULT_FORMATS[extension]
