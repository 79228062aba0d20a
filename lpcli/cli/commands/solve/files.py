"""The files that a solve writes: the result (`-o`), the basis, the iteration log (`--log`) and the plot."""

from dataclasses import dataclass

from lpcli.cli.display import streams
from lpcli.cli.options.model import input_path
from lpcli.core.errors import OptionError
from lpcli.formats.results import result_extension
from lpcli.system.files import check_writable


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
            result_extension(self.result_file)
        if self.plot is not None:
            from lpcli.views.plot.pictures import require_plotting

            require_plotting(self.plot)
