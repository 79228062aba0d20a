"""`lpcli explain`."""

import sys
from functools import partial
from typing import Any

import click

from lpcli.cli import exit_codes
from lpcli.cli.asking import check_outputs, csv_file, saved, subject_in
from lpcli.cli.display import streams
from lpcli.cli.display.json_output import as_json
from lpcli.cli.display.printing import log_tables, print_tables
from lpcli.cli.display.report import Report
from lpcli.cli.options.model import Reading, model_options
from lpcli.cli.options.order import OrderedCommand
from lpcli.cli.options.solver import checked_options, solver_options, start_option
from lpcli.cli.options.tables import table_options, verbose_option
from lpcli.core.status import Stopped
from lpcli.explanations.explanation import Explanation
from lpcli.explanations.ranging_csv import as_csv
from lpcli.explanations.telling.page import Page
from lpcli.formats.packing import packing_of
from lpcli.formats.sink import write_text
from lpcli.formats.writing import Target, write


@click.command(cls=OrderedCommand, short_help="Say why: prices and ranges, a conflict, or an unbounded direction.")
@click.argument("file")
@solver_options
@model_options
@start_option
@table_options
@click.option("--rows", multiple=True, metavar="P", help="Show only the rows that P matches. Repeatable.")
@click.option("--columns", multiple=True, metavar="P", help="Likewise the columns.")
@click.option("-o", "--output", metavar="FILE", help="Write the conflict of an infeasible model to FILE (.lp or .mps).")
@click.option("--csv", metavar="FILE", help="Write all prices and ranges to FILE, or to - for standard output.")
@verbose_option
def explain(
    file: str,
    reading: Reading,
    start: str | None,
    max_lines: int | None,
    wants_json: bool,
    rows: tuple[str, ...],
    columns: tuple[str, ...],
    output: str | None,
    csv: str | None,
    verbose: bool,
    **given: Any,
) -> int:
    """Solve the model in FILE, and say why it ends as it does.

    \b
    Optimal: what binds, its prices, and the ranges in which they hold.
    Infeasible: constraints that conflict, and the smallest relaxation.
    Unbounded: a direction in which the objective improves without limit.
    With --integer: also what it costs to keep the integer columns whole.

    The exit codes are those of 'lpcli solve'.
    """
    options, prices_file = checked_options(given, start=start), csv_file(csv, wants_json)
    check_outputs(file, start, ((output, partial(Target.of, format=None, fixed=False)), (prices_file, packing_of)))
    width = streams.terminal_width(sys.stderr if csv == streams.STANDARD_OUTPUT else sys.stdout)
    try:
        with subject_in(file, reading, options, start, verbose) as (model, request, deadline, read_seconds):
            page = Page(model, max_lines, width, rows, columns)
            explanation = request.explain(model, deadline)
        report = Report(file, explanation.result, read_seconds)
    except Stopped as stop:
        report = Report.abandoned(file, options, stop)
        explanation, page = Explanation(report.result), Page(report.result.model, max_lines, width)
    if csv is not None and explanation.ranging is None:  # it is written all the same, so that no old prices are left
        reason = explanation.message or f"the solve ended as {explanation.result.status}"
        streams.log_warning(f"the CSV has no prices or ranges: {reason}")
    are_saved = [
        saved(output, partial(_write_conflict, explanation)),
        saved(prices_file, lambda path: write_text(path, [as_csv(explanation, page)])),
    ]
    if wants_json:
        streams.answer(as_json({**report.as_dict(), **explanation.reasons_as_dict()}))
    elif csv == streams.STANDARD_OUTPUT:
        _print_csv(explanation, page)
    else:
        print_tables(explanation.tables(page))
    return exit_codes.BY_STATUS[explanation.stopped or report.result.status] if all(are_saved) else exit_codes.ERROR


def _write_conflict(explanation: Explanation, path: str) -> tuple[str, ...]:
    """Having no conflict to write is only a warning."""
    if explanation.conflict is None:
        return (f"{path} was not written: the solve ended as {explanation.result.status}, with no conflict",)
    return write(explanation.conflict.model, path)


def _print_csv(explanation: Explanation, page: Page) -> None:
    """Reasons that the CSV cannot hold go to standard error."""
    if explanation.ranging is None:
        log_tables(explanation.tables(page))
    streams.answer_as_file(as_csv(explanation, page))
