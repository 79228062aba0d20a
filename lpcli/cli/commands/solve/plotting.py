"""`--plot`: follow a solve, and draw it afterwards."""

import os
from functools import partial
from typing import TYPE_CHECKING

from lpcli.cli.display import streams
from lpcli.cli.display.progress import Progress
from lpcli.cli.display.report import Report
from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.result import Result
from lpcli.views.plot.pictures import write_picture
from lpcli.views.plot.trace import Trace

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Plotter:
    def __init__(self, file: str, tolerance: float) -> None:
        self._file, self._tolerance = file, tolerance
        self._trace: Trace | None = None

    def follow(self, model: Model, options: Options, progress: Progress) -> Options:
        """Returns the options to solve with."""
        self._trace = Trace(model, options.integer)
        progress.copy_to(self._trace)
        if self._trace.wants_path and options.presolve:
            progress.note("Presolve is off, so that the plot can show the path in the model's own variables")
        return self._trace.suited(options)

    def write(self, path: str, report: Report) -> None:
        trace, result = self._trace, report.result
        if trace is None or result.model.columns == 0:
            streams.log_warning(f"{path} was not written: there is no solve to draw")
            return
        write_picture(partial(self._draw, trace, result), path)

    def _draw(self, trace: Trace, result: Result) -> "Figure":
        from lpcli.views.plot.figure import draw_solve

        return draw_solve(result, trace, result.model.name or os.path.basename(self._file), self._tolerance)
