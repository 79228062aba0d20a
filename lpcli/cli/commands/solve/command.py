"""`lpcli solve`. What only an option needs is imported where that option is handled."""

from collections.abc import Callable
from contextlib import closing
from functools import partial
from typing import TYPE_CHECKING, Any

import click

from lpcli.api.request import Request, require_vertex, save_basis
from lpcli.cli import exit_codes
from lpcli.cli.commands.solve.files import Files
from lpcli.cli.display import streams, summary
from lpcli.cli.display.json_output import IterationLog, as_json
from lpcli.cli.display.printing import log_tables, open_progress, print_tables
from lpcli.cli.display.progress import Progress, Verbosity
from lpcli.cli.display.report import Report
from lpcli.cli.options.model import Reading, model_options
from lpcli.cli.options.objectives import objective_options
from lpcli.cli.options.order import OrderedCommand
from lpcli.cli.options.solver import checked_options, solver_options, start_option
from lpcli.core.errors import WriteError
from lpcli.core.records import Observer
from lpcli.core.status import Status, Stopped
from lpcli.core.tables import Table, aligned
from lpcli.formats.results import result_pieces, write_result
from lpcli.pipeline.catalogue import resolve
from lpcli.system.deadline import Deadline

if TYPE_CHECKING:
    from lpcli.cli.commands.solve.plotting import Plotter


@click.command(cls=OrderedCommand, short_help="Solve one model.")
@click.argument("file")
@solver_options
@model_options
@objective_options
@start_option
@click.option("--read-basis", metavar="FILE", help="Start from the basis in FILE, in the layout of MPS or HiGHS.")
@click.option("--write-basis", metavar="FILE", help="Write the optimal basis to FILE.")
@click.option(
    "--basis-format",
    type=click.Choice(("mps", "highs"), case_sensitive=False),
    default="mps",
    help="The layout that --write-basis writes. Default: mps.",
)
@click.option("--tableau", is_flag=True, help="Print each simplex tableau of a small model.")
@click.option("--values", "wants_values", is_flag=True, help="Print the nonzero values, whatever the model's size.")
@click.option("--json", "wants_json", is_flag=True, help="Print the result as one JSON object.")
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    help="Write the result to FILE (.json, .csv or .sol), or as CSV to - for standard output.",
)
@click.option("--log", metavar="FILE", help="Write one JSON line per iteration to FILE.")
@click.option(
    "--plot",
    metavar="FILE",
    help="Draw the convergence, and the path of a model in two variables (.png, .svg or .pdf).",
)
@click.option("-q", "--quiet", is_flag=True, help="Print only status, objective and warnings.")
@click.option("-v", "--verbose", is_flag=True, help="Print more detail.")
def solve(
    file: str,
    reading: Reading,
    then: list[tuple[str, str]],
    slack: str | None,
    start: str | None,
    read_basis: str | None,
    write_basis: str | None,
    basis_format: str,
    tableau: bool,
    wants_values: bool,
    wants_json: bool,
    output: str | None,
    log: str | None,
    plot: str | None,
    quiet: bool,
    verbose: bool,
    **given: Any,
) -> int:
    """Solve the model in FILE: MPS or LP, plain or compressed, or - for standard input.

    \b
    Exit codes: 0 optimal, 1 numerical failure, 2 error, 3 infeasible,
    4 unbounded, 5 time, iteration or node limit, 130 Ctrl-C, 143 SIGTERM.
    """
    options = checked_options(given, read_basis is not None, start)
    if tableau:
        from lpcli.cli.commands.solve.tableaux import PivotRecord, options_for_tableaux

        options, pivots = options_for_tableaux(options), PivotRecord()
    if write_basis is not None:
        require_vertex(options)
    request = Request(options, Observer(), write_basis=write_basis, start=start).followed_by(then, slack)
    request = request._replace(write_basis=None)  # it is written with the other files
    verbosity = _verbosity(quiet, verbose)
    wants_csv = output == streams.STANDARD_OUTPUT
    if wants_json and wants_csv:
        raise click.UsageError("--json and '-o -' both need standard output: write one of them with -o FILE")
    files = Files(file, read_basis, write_basis, basis_format, output, log, plot, start)
    files.check()
    plotter = None
    if plot is not None:
        from lpcli.cli.commands.solve.plotting import Plotter

        plotter = Plotter(file, options.tol)
    iteration_log = None if log is None else IterationLog(log)
    with closing(open_progress(verbosity, iteration_log)) as progress:
        if tableau:
            progress.send_pivots_to(pivots.add)
        report = _read_and_solve(files, reading, request, progress, plotter)
    with Deadline().catching_interrupts():  # with the solving over, one Ctrl-C or SIGTERM must not cost the result
        all_saved = _save(report, files, iteration_log, plotter)  # first, so that a closed pipe cannot lose the files
    if tableau:
        _print_tableaux(list(pivots.tables(report.result)), to_log=wants_json or wants_csv)
    if wants_json:
        streams.answer(as_json(report.as_dict()))
    elif wants_csv:
        _print_csv(report, verbosity)
    else:
        _print_summary(report, verbosity, wants_values)
    return exit_codes.BY_STATUS[report.result.status] if all_saved else exit_codes.ERROR


def _verbosity(quiet: bool, verbose: bool) -> Verbosity:
    if quiet and verbose:
        raise click.UsageError("-q and -v exclude each other")
    return Verbosity.QUIET if quiet else Verbosity.VERBOSE if verbose else Verbosity.NORMAL


def _read_and_solve(
    files: Files, reading: Reading, request: Request, progress: Progress, plotter: "Plotter | None"
) -> Report:
    file, options, deadline = files.model, request.options, Deadline(request.options.time_limit)
    try:
        progress.stage("reading")
        model, notes = reading.read(file, deadline, options.exact)
        basis = None
        if files.read_basis is not None:
            from lpcli.formats.basis import read_basis_within

            basis = read_basis_within(files.read_basis, model, deadline)
        if progress.wants_pivots:
            from lpcli.cli.commands.solve.tableaux import check_size

            check_size(model)
        read_seconds = deadline.elapsed()
        progress.begin(model, file, notes)
        if plotter:
            options = plotter.follow(model, options, progress)
        request = request._replace(options=resolve(options, basis is not None), observer=progress, basis=basis)
        return Report(file, request.solve(model, deadline), read_seconds, reading.words)
    except Stopped as stop:
        return Report.abandoned(file, options, stop)
    except KeyboardInterrupt:
        return Report.abandoned(file, options, Stopped(Status.INTERRUPTED, "interrupted"))


def _save(report: Report, files: Files, iteration_log: IterationLog | None, plotter: "Plotter | None") -> bool:
    """Whether every file was written. One that was not is reported, and the result is printed all the same."""
    failures = [iteration_log.failure] if iteration_log and iteration_log.failure else []
    writers: list[tuple[str | None, Callable[[str, Report], None]]] = [
        (files.result_file, _write_result),
        (files.write_basis, partial(_write_basis, files.basis_format)),
    ]
    for path, write in [*writers, (files.plot, plotter.write)] if plotter else writers:
        try:
            if path is not None:
                write(path, report)
        except WriteError as failure:
            failures.append(failure)
    for message in map(str, failures):
        streams.log_error(message)
    return not failures


def _write_result(path: str, report: Report) -> None:
    write_result(report.result, path, report.as_dict)


def _write_basis(format: str, path: str, report: Report) -> None:
    if warning := save_basis(report.result, path, format):
        streams.log_warning(warning)


def _print_tableaux(tables: list[Table], to_log: bool) -> None:
    if not tables:
        streams.log("There is no tableau to show: the solve ended before its first pivot")
        return
    streams.log("")
    (log_tables if to_log else print_tables)(tables)


def _print_csv(report: Report, verbosity: Verbosity) -> None:
    if verbosity == Verbosity.QUIET:
        _log_what_is_known(report)
    else:
        streams.log("")
        log_tables(summary.overview(report, with_stages=verbosity == Verbosity.VERBOSE))
    streams.answer_as_file("".join(result_pieces(report.result, ".csv")))


def _print_summary(report: Report, verbosity: Verbosity, wants_values: bool) -> None:
    if verbosity == Verbosity.QUIET:
        streams.answer(summary.one_line(report.result))
        if wants_values and (rows := summary.nonzero_values(report.result)):
            streams.answer(aligned(Table(None, rows, numeric=True)))
        _log_what_is_known(report)
    else:
        streams.log("")  # sets the summary off from the log
        overview = summary.overview(report, with_stages=verbosity == Verbosity.VERBOSE)
        print_tables([*overview, *summary.findings(report.result, wants_values)])


def _log_what_is_known(report: Report) -> None:
    if known := summary.what_is_known(report.result):
        streams.log(streams.printable(known))
