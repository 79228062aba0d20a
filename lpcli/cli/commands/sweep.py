"""`lpcli sweep`."""

import os
import sys
from functools import partial
from typing import TYPE_CHECKING, Any

import click

from lpcli.cli import exit_codes
from lpcli.cli.asking import check_outputs, csv_file, saved, subject_in
from lpcli.cli.display import streams
from lpcli.cli.display.json_output import as_json
from lpcli.cli.display.printing import print_tables
from lpcli.cli.options.model import Reading, model_options
from lpcli.cli.options.order import OrderedCommand
from lpcli.cli.options.solver import checked_options, solver_options, start_option
from lpcli.cli.options.tables import table_options, verbose_option
from lpcli.core.status import Stopped
from lpcli.core.what_if import changed
from lpcli.explanations.sweep.curve import Curve
from lpcli.explanations.telling.page import Layout
from lpcli.formats.packing import packing_of
from lpcli.formats.sink import write_text
from lpcli.views.plot.pictures import caption, require_plotting, write_picture

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@click.command(cls=OrderedCommand, short_help="Trace the optimum as limits or costs change.")
@click.argument("file")
@solver_options
@model_options
@start_option
@click.option(
    "--points",
    type=click.IntRange(2),
    metavar="N",
    help="Find at most N points. Default: as many as take seconds, or 11 with --integer.",
)
@table_options
@click.option("--csv", metavar="FILE", help="Write the points to FILE, or to - for standard output.")
@click.option("--plot", metavar="FILE", help="Draw the curve (.png, .svg or .pdf).")
@verbose_option
def sweep(
    file: str,
    reading: Reading,
    start: str | None,
    points: int | None,
    max_lines: int | None,
    wants_json: bool,
    csv: str | None,
    plot: str | None,
    verbose: bool,
    **given: Any,
) -> int:
    """Show the optimum of the model in FILE as the changes go from nothing to their full size.

    They change either limits or costs, and --drop is made at once. Every kink is a point, and so is the share at
    which the model stops having an optimum. With --integer the points are evenly spaced.

    The exit code is 0 if the sweep is complete and has an optimum, and otherwise as for 'lpcli solve'.
    """
    options, points_file = checked_options(given, start=start), csv_file(csv, wants_json)
    moving = reading._replace(changes=tuple(change for change in reading.changes if change.kind != "drop"))
    at_once = reading._replace(changes=tuple(change for change in reading.changes if change.kind == "drop"))
    if not moving.changes:
        raise click.UsageError("there is nothing to sweep: add --rhs, --cost, --lower, --upper or --fix")
    check_outputs(file, start, ((points_file, packing_of), (plot, require_plotting)))
    read_seconds = None
    try:
        with subject_in(file, at_once, options, start, verbose) as (model, request, deadline, read_seconds):
            curve = request.sweep(model, changed(model, moving.changes, request.observer.note), points, deadline)
    except Stopped as stop:
        curve = Curve((), stop.status, message=str(stop))
    are_saved = [
        saved(points_file, lambda path: write_text(path, [curve.as_csv()])),
        saved(plot, partial(_write_plot, curve, " ".join(map(caption, (os.path.basename(file), *moving.words))))),
    ]
    if wants_json:
        streams.answer(as_json(curve.as_dict(file, read_seconds)))
    elif csv == streams.STANDARD_OUTPUT:
        streams.answer_as_file(curve.as_csv())
    else:
        print_tables(curve.tables(Layout(max_lines, streams.terminal_width(sys.stdout))))
    return exit_codes.BY_STATUS[curve.status] if all(are_saved) else exit_codes.ERROR


def _write_plot(curve: Curve, title: str, path: str) -> tuple[str, ...]:
    if not curve.points:
        return (f"{path} was not written: there is no point to draw",)
    write_picture(partial(_draw, curve, title), path)
    return ()


def _draw(curve: Curve, title: str) -> "Figure":
    from lpcli.explanations.sweep.plot import draw_curve

    return draw_curve(curve, title)
