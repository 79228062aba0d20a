"""The files that a batch writes."""

from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass

from lpcli.batch.jobs import Outcome
from lpcli.batch.table_csv import as_csv
from lpcli.cli.display import streams
from lpcli.core.errors import WriteError
from lpcli.core.files import check_writable, write_whole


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
        if self.plot is not None:
            from lpcli.views.plot.pictures import require_plotting

            require_plotting(self.plot)

    def write_reports(self, outcomes: Sequence[Outcome]) -> bool:
        """Whether all were written. One that fails is reported, and does not hold back the others."""
        all_written = True
        for path, write in ((self.junit, _write_junit), (self.csv, _write_csv), (self.plot, _write_plot)):
            try:
                if path is not None:
                    write(outcomes, path)
            except WriteError as failure:
                streams.log_error(str(failure))
                all_written = False
        return all_written


def _write_junit(outcomes: Sequence[Outcome], path: str) -> None:
    from lpcli.batch.junit import as_junit

    write_whole(path, as_junit(outcomes).encode())


def _write_csv(outcomes: Sequence[Outcome], path: str) -> None:
    write_whole(path, as_csv(outcomes).encode(errors="backslashreplace"))


def _write_plot(outcomes: Sequence[Outcome], path: str) -> None:
    from lpcli.batch.profile import write_profile
    from lpcli.batch.times import times_of

    write_profile(times_of(outcomes), path)
