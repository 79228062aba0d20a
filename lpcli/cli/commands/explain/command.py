"""`lpcli explain`."""

import sys
from contextlib import closing
from typing import Any

import click

from lpcli.cli import exit_codes
from lpcli.cli.commands.explain.reasons import Reasons
from lpcli.cli.display import streams
from lpcli.cli.display.json_output import as_json
from lpcli.cli.display.printing import open_progress, print_tables
from lpcli.cli.display.progress import Verbosity
from lpcli.cli.display.report import Report
from lpcli.cli.display.summary import describe_model
from lpcli.cli.options.model import format_option, input_path
from lpcli.cli.options.solver import checked_options, solver_options
from lpcli.core.deadline import Deadline
from lpcli.core.errors import WriteError
from lpcli.core.files import check_writable
from lpcli.core.options import Options
from lpcli.core.status import Stopped
from lpcli.explanations.explanation import Explanation, solve_and_explain
from lpcli.formats.reading import read_within
from lpcli.formats.writing import Target, write

LINES = 20  # of each table: a small model shows whole, and a large one fits a few screens


@click.command(short_help="Say why: prices and ranges, a conflict, or an unbounded direction.")
@click.argument("file")
@format_option
@solver_options
@click.option(
    "--top", type=click.IntRange(1), default=LINES, metavar="N", help=f"Lines in each table. Default: {LINES}."
)
@click.option("--all", "wants_all", is_flag=True, help="Show every line of each table.")
@click.option("--json", "wants_json", is_flag=True, help="Print the result and its reasons as one JSON object.")
@click.option("-o", "--output", metavar="FILE", help="Write the conflict of an infeasible model to FILE (.lp or .mps).")
@click.option("-v", "--verbose", is_flag=True, help="Print the log of the solve.")
def explain(
    file: str,
    format: str | None,
    top: int,
    wants_all: bool,
    wants_json: bool,
    output: str | None,
    verbose: bool,
    **given: Any,
) -> int:
    """Solve the model in FILE, and say why it ends as it does.

    \b
    Optimal: what binds, its prices, and the ranges in which they hold.
    Infeasible: constraints that conflict, and the smallest relaxation.
    Unbounded: a direction in which the objective improves without limit.

    The exit codes are those of 'lpcli solve'.
    """
    options = checked_options(given)
    if output is not None:
        check_writable(output, [input_path(file)])
        Target.of(output, None, fixed=False)
    explanation, report = _read_and_explain(file, format, options, verbose)
    is_saved = output is None or _save_conflict(explanation, output)
    if wants_json:
        streams.answer(as_json({**report.as_dict(), **explanation.reasons_as_dict()}))
    else:
        print_tables(Reasons(explanation, None if wants_all else top, streams.terminal_width(sys.stdout)).tables())
    return exit_codes.BY_STATUS[explanation.stopped or report.result.status] if is_saved else exit_codes.ERROR


def _read_and_explain(file: str, format: str | None, options: Options, verbose: bool) -> tuple[Explanation, Report]:
    deadline = Deadline(options.time_limit)
    with closing(open_progress(Verbosity.NORMAL if verbose else Verbosity.QUIET)) as progress:
        try:
            model = read_within(file, format, deadline, options.exact)
        except Stopped as stop:
            report = Report.abandoned(file, options, stop)
            return Explanation(report.result), report
        read_seconds = deadline.elapsed()
        progress.begin(describe_model(model, file))
        explanation = solve_and_explain(model, options, progress, deadline)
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
