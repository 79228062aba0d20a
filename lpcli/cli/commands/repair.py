"""`lpcli repair`."""

import sys
from functools import partial
from typing import Any

import click

from lpcli.cli import exit_codes
from lpcli.cli.asking import check_outputs, saved, subject_in
from lpcli.cli.display import streams
from lpcli.cli.display.json_output import as_json
from lpcli.cli.display.printing import print_tables
from lpcli.cli.display.report import Report
from lpcli.cli.options.model import Reading, model_options
from lpcli.cli.options.order import OrderedCommand
from lpcli.cli.options.solver import checked_options, solver_options, start_option
from lpcli.cli.options.tables import table_options, verbose_option
from lpcli.core.status import Stopped
from lpcli.explanations.repair import Repair
from lpcli.explanations.telling.page import Page
from lpcli.formats.writing import Target, write


@click.command(cls=OrderedCommand, short_help="Find the least change that makes a model feasible.")
@click.argument("file")
@solver_options
@model_options
@start_option
@click.option(
    "--soften",
    nargs=2,
    multiple=True,
    metavar="P WEIGHT",
    help="Let the rows that P matches, or else the columns' bounds, give way at this price for each unit. "
    "Repeatable. Default: all rows, at 1.",
)
@click.option("--keep", multiple=True, metavar="P", help="Do not let these give way. Repeatable.")
@table_options
@click.option("-o", "--output", metavar="FILE", help="Write the repaired model to FILE (.lp or .mps).")
@verbose_option
def repair(
    file: str,
    reading: Reading,
    start: str | None,
    soften: tuple[tuple[str, str], ...],
    keep: tuple[str, ...],
    max_lines: int | None,
    wants_json: bool,
    output: str | None,
    verbose: bool,
    **given: Any,
) -> int:
    """Find the least weighted change of limits that makes the model in FILE feasible, and the best plan after it.

    The exit codes are those of 'lpcli solve' for the repaired model: 3 means that no such change exists.
    """
    options = checked_options(given, start=start)
    check_outputs(file, start, [(output, partial(Target.of, format=None, fixed=False))])
    try:
        with subject_in(file, reading, options, start, verbose) as (model, request, deadline, read_seconds):
            found = request.repair(model, soften, keep, deadline)
        report = Report(file, found.result, read_seconds)
    except Stopped as stop:
        report = Report.abandoned(file, options, stop)
        found = Repair(report.result, None)
    is_saved = saved(output, partial(_write_model, found))
    if wants_json:
        streams.answer(as_json({**report.as_dict(), **found.reasons_as_dict()}))
    else:
        print_tables(found.tables(Page(found.model, max_lines, streams.terminal_width(sys.stdout))))
    return exit_codes.BY_STATUS[found.result.status] if is_saved else exit_codes.ERROR


def _write_model(found: Repair, path: str) -> tuple[str, ...]:
    return (f"{path} was not written: there is no repair",) if found.repair is None else write(found.model, path)
