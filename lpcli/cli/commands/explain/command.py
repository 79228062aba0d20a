"""`lpcli explain`."""

import sys
from contextlib import closing
from typing import Any

import click

from lpcli.api.request import Request
from lpcli.cli import exit_codes
from lpcli.cli.commands.explain.reasons import Reasons
from lpcli.cli.display import streams
from lpcli.cli.display.json_output import as_json
from lpcli.cli.display.printing import log_tables, open_progress, print_tables
from lpcli.cli.display.progress import Verbosity
from lpcli.cli.display.report import Report
from lpcli.cli.display.summary import describe_model
from lpcli.cli.options.model import format_option, input_path
from lpcli.cli.options.solver import checked_options, solver_options, start_option
from lpcli.core.errors import WriteError
from lpcli.core.options import Options
from lpcli.core.status import Stopped
from lpcli.explanations.explanation import Explanation
from lpcli.explanations.ranging_csv import as_csv
from lpcli.formats.packing import packing_of
from lpcli.formats.reading import read_within
from lpcli.formats.sink import write_text
from lpcli.formats.writing import Target, write
from lpcli.system.deadline import Deadline
from lpcli.system.files import check_writable

LINES = 20  # of each table: a small model shows whole, and a large one fits a few screens


@click.command(short_help="Say why: prices and ranges, a conflict, or an unbounded direction.")
@click.argument("file")
@format_option
@solver_options
@start_option
@click.option(
    "--top", type=click.IntRange(1), default=LINES, metavar="N", help=f"Lines in each table. Default: {LINES}."
)
@click.option("--all", "wants_all", is_flag=True, help="Show every line of each table.")
@click.option("--json", "wants_json", is_flag=True, help="Print the result and its reasons as one JSON object.")
@click.option("-o", "--output", metavar="FILE", help="Write the conflict of an infeasible model to FILE (.lp or .mps).")
@click.option("--csv", metavar="FILE", help="Write all prices and ranges to FILE, or to - for standard output.")
@click.option("-v", "--verbose", is_flag=True, help="Print the log of the solve.")
def explain(
    file: str,
    format: str | None,
    start: str | None,
    top: int,
    wants_all: bool,
    wants_json: bool,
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
    options = checked_options(given, start=start)
    prints_csv = csv == streams.STANDARD_OUTPUT
    if prints_csv and wants_json:
        raise click.UsageError("--json and '--csv -' both need standard output: give --csv a file")
    csv_file = None if prints_csv else csv
    _check_outputs(file, start, output, csv_file)
    explanation, report = _read_and_explain(file, format, options, start, verbose)
    if csv is not None and explanation.ranging is None:
        reason = explanation.message or f"the solve ended as {explanation.result.status}"
        streams.log_warning(f"the CSV has no prices or ranges: {reason}")
    saved = [save(explanation, path) for save, path in ((_save_conflict, output), (_save_csv, csv_file)) if path]
    max_lines = None if wants_all else top
    if wants_json:
        streams.answer(as_json({**report.as_dict(), **explanation.reasons_as_dict()}))
    elif prints_csv:
        _print_csv(explanation, max_lines)
    else:
        print_tables(Reasons(explanation, max_lines, streams.terminal_width(sys.stdout)).tables())
    return exit_codes.BY_STATUS[explanation.stopped or report.result.status] if all(saved) else exit_codes.ERROR


def _check_outputs(file: str, start: str | None, conflict_file: str | None, csv_file: str | None) -> None:
    in_use = [input_path(file)] if start is None else [input_path(file), start]
    if conflict_file is not None:
        check_writable(conflict_file, in_use)
        Target.of(conflict_file, None, fixed=False)
        in_use.append(conflict_file)
    if csv_file is not None:
        check_writable(csv_file, in_use)
        packing_of(csv_file)


def _read_and_explain(
    file: str, format: str | None, options: Options, start: str | None, verbose: bool
) -> tuple[Explanation, Report]:
    deadline = Deadline(options.time_limit)
    with closing(open_progress(Verbosity.NORMAL if verbose else Verbosity.QUIET)) as progress:
        try:
            model = read_within(file, format, deadline, options.exact)
        except Stopped as stop:
            report = Report.abandoned(file, options, stop)
            return Explanation(report.result), report
        read_seconds = deadline.elapsed()
        progress.begin(describe_model(model, file))
        explanation = Request.with_options(options, progress, start=start).explain(model, deadline)
    return explanation, Report(file, explanation.result, read_seconds)


def _save_conflict(explanation: Explanation, path: str) -> bool:
    """Returns False if the write failed. Having no conflict to write is only a warning."""
    if explanation.conflict is None:
        streams.log_warning(f"{path} was not written: the solve ended as {explanation.result.status}, with no conflict")
        return True
    try:
        for warning in write(explanation.conflict.model, path):
            streams.log_warning(warning)
    except WriteError as failure:
        streams.log_error(str(failure))
        return False
    return True


def _save_csv(explanation: Explanation, path: str) -> bool:
    """Returns False if the write failed. It is written without an optimum too, so that no old prices are left."""
    try:
        write_text(path, [as_csv(explanation)])
    except WriteError as failure:
        streams.log_error(str(failure))
        return False
    return True


def _print_csv(explanation: Explanation, max_lines: int | None) -> None:
    """Reasons that the CSV cannot hold go to standard error."""
    if explanation.ranging is None:
        log_tables(Reasons(explanation, max_lines, streams.terminal_width(sys.stderr)).tables())
    streams.answer_as_file(as_csv(explanation))
