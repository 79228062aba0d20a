"""The files that a batch writes."""

from collections.abc import Iterable
from dataclasses import astuple, dataclass

from lpcli.batch.summary import Findings
from lpcli.batch.table_csv import as_csv
from lpcli.cli.display import streams
from lpcli.core.errors import WriteError
from lpcli.formats.packing import packing_of
from lpcli.formats.sink import write_text
from lpcli.system.files import check_writable


@dataclass(frozen=True)
class Outputs:
    results: str | None
    junit: str | None
    csv: str | None
    plot: str | None

    def check(self, inputs: Iterable[str | None]) -> None:
        """Refuse, before any work is done, a file that cannot be written or that would destroy another."""
        in_use = [path for path in inputs if path is not None]
        for path in astuple(self):
            if path is not None:
                check_writable(path, in_use)
                in_use.append(path)
        for path in filter(None, (self.csv, self.junit)):
            packing_of(path)
        if self.plot is not None:
            from lpcli.views.plot.pictures import require_plotting

            require_plotting(self.plot)

    def write_reports(self, findings: Findings) -> list[str]:
        """The errors, which are logged too. A report that fails does not hold back the others."""
        errors = []
        for path, write in ((self.junit, _write_junit), (self.csv, _write_csv), (self.plot, _write_plot)):
            try:
                if path is not None:
                    write(findings, path)
            except WriteError as failure:
                streams.log_error(str(failure))
                errors.append(str(failure))
        return errors


def _write_junit(findings: Findings, path: str) -> None:
    from lpcli.batch.junit import as_junit

    write_text(path, [as_junit(findings.outcomes, findings.skipped)])


def _write_csv(findings: Findings, path: str) -> None:
    write_text(path, [as_csv(findings.outcomes)])


def _write_plot(findings: Findings, path: str) -> None:
    from lpcli.batch.profile import write_profile
    from lpcli.batch.times import times_of

    write_profile(times_of(findings.outcomes), path)
