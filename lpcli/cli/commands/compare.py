"""`lpcli compare`."""

import os
from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

import click

from lpcli.api.request import Request
from lpcli.batch.selection import labels_of
from lpcli.cli import exit_codes
from lpcli.cli.asking import check_outputs, saved
from lpcli.cli.display import streams
from lpcli.cli.display.json_output import as_json
from lpcli.cli.display.printing import print_tables
from lpcli.cli.options.model import Reading, model_options
from lpcli.cli.options.order import OrderedCommand
from lpcli.cli.options.solver import solver_options
from lpcli.cli.options.variants import COMPARED, allow_comparisons, variants
from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.records import Observer
from lpcli.core.result import SCHEMA, Result
from lpcli.core.status import Status
from lpcli.core.tables import Table
from lpcli.core.wording import OBJECTIVE_FORMAT, figure
from lpcli.system.deadline import Deadline
from lpcli.views.plot.pictures import require_plotting, write_picture
from lpcli.views.plot.trace import Trace, TracedSolve

if TYPE_CHECKING:
    from matplotlib.figure import Figure

USUAL_METHODS = ("primal-simplex", "dual-simplex", "pc", "affine")  # two along the edges, two through the interior


@allow_comparisons
@click.command(cls=OrderedCommand, short_help="Run several methods on one model, and draw them in one plot.")
@click.argument("file")
@solver_options
@model_options
@click.option("--plot", metavar="FILE", help="Draw how each method gets there (.png, .svg or .pdf).")
@click.option("--json", "wants_json", is_flag=True, help="Print the results as one JSON object.")
def compare(file: str, reading: Reading, plot: str | None, wants_json: bool, **given: Any) -> int:
    """Solve the model in FILE by each --method, --linsolve and --pivot in turn.

    Without any, the methods are primal-simplex, dual-simplex, pc and affine. For a model of two variables, the plot
    shows their paths too. The limits apply to each solve by itself.

    The exit code is that of 'lpcli solve' for the first method without a verdict, or else for the last.
    """
    settings = variants(given if any(given[name] for name in COMPARED) else {**given, "method": USUAL_METHODS})
    if settings[0].integer:
        raise click.UsageError("compare follows linear solves: use --relax, or 'lpcli batch' for integer ones")
    check_outputs(file, None, [(plot, require_plotting)])
    model, notes = reading.read(file, Deadline(), settings[0].exact)
    for note in notes:
        streams.log(streams.printable(note))
    solves = []
    for label, options in zip(labels_of(settings), settings, strict=True):
        solves.append(_solved(label, model, options, is_traced=plot is not None))
        if solves[-1].result.status == Status.INTERRUPTED:
            break
    for warning in dict.fromkeys(warning for solve in solves for warning in solve.result.warnings):
        streams.log_warning(warning)
    is_saved = saved(plot, partial(write_picture, partial(_draw, solves, model.name or os.path.basename(file))))
    if wants_json:
        results = {solve.label: solve.result.as_dict(file) for solve in solves}
        streams.answer(as_json({"schema": SCHEMA, "results": results}))
    else:
        print_tables([_table(solves)])
    return _exit_code([solve.result.status for solve in solves]) if is_saved else exit_codes.ERROR


def _solved(label: str, model: Model, options: Options, is_traced: bool) -> TracedSolve:
    trace = Trace(model)
    request = Request(trace.suited(options), trace) if is_traced else Request(options, Observer())
    return TracedSolve(label, request.solve(model), trace)


def _table(solves: Sequence[TracedSolve]) -> Table:
    rows = [_row(label, result) for label, result, _ in solves]
    return Table(("Method", "Status", "Objective", "Iterations", "Seconds"), rows, numeric=True)


def _row(label: str, result: Result) -> tuple[str, ...]:
    objective = figure(result.objective, OBJECTIVE_FORMAT)
    return label, str(result.status), objective, f"{result.iterations:,}", f"{result.seconds:.3f}"


def _exit_code(statuses: list[Status]) -> int:
    undecided = [status for status in statuses if not status.is_verdict]
    return exit_codes.BY_STATUS[undecided[0] if undecided and statuses[-1] != Status.INTERRUPTED else statuses[-1]]


def _draw(solves: Sequence[TracedSolve], name: str) -> "Figure":
    from lpcli.views.plot.race import draw_race

    return draw_race(solves, name)
