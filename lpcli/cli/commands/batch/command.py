"""`lpcli batch`."""

import os
from collections.abc import Callable, Generator, Sequence
from contextlib import ExitStack, closing, suppress
from dataclasses import replace
from typing import Any

import click

from lpcli.batch.expectations import read_baseline, read_reference
from lpcli.batch.folders import find_models
from lpcli.batch.jobs import Job, JobOutcome, Record, lost_record
from lpcli.batch.json_report import as_object
from lpcli.batch.pool import require_memory_gauge, run_locally
from lpcli.batch.regression import Standard
from lpcli.batch.results import ResultsFile
from lpcli.batch.selection import labels_of, make_jobs, share_cores
from lpcli.batch.summary import Findings
from lpcli.batch.system import require_posix
from lpcli.cli import exit_codes
from lpcli.cli.commands.batch.options import percentage, size, with_threads_for_each_job
from lpcli.cli.commands.batch.outputs import Outputs
from lpcli.cli.commands.batch.progress import batch_progress
from lpcli.cli.commands.batch.tables import tables
from lpcli.cli.display import streams
from lpcli.cli.display.json_output import as_json
from lpcli.cli.display.printing import print_tables
from lpcli.cli.options.model import Reading, model_options
from lpcli.cli.options.order import OrderedCommand
from lpcli.cli.options.solver import options_file_in_use, solver_options
from lpcli.cli.options.variants import allow_comparisons, variants
from lpcli.core.options import Options, available_cores
from lpcli.core.status import Status
from lpcli.system.deadline import Deadline

Runner = Callable[[Sequence[Job]], Generator[tuple[Job, Record], None, None]]

FAILED = 1  # the exit code when any model has no verdict, disagrees or is missing
NO_MODELS = "the folder holds no model: no file's name ends in .mps or .lp, compressed or not"
UNFINISHED = "the batch was stopped before this model had finished"


@allow_comparisons
@with_threads_for_each_job
@click.command(cls=OrderedCommand, short_help="Solve many models, and check them against known results.")
@click.argument("paths", nargs=-1, required=True, metavar="PATH...")
@click.option("--recursive", is_flag=True, help="Take the models of subfolders too.")
@click.option("--jobs", type=click.IntRange(1), metavar="N", help="Solve N models at a time. Default: one per core.")
@click.option("--memory-limit", type=size, metavar="SIZE", help="Give up a model that needs more, as in 500M or 4G.")
@click.option("--scheduler", metavar="ADDRESS", help="Run on the Dask cluster with this scheduler.")
@click.option("--results", metavar="FILE", help="Add a JSON line to FILE as each model finishes.")
@click.option("--resume", is_flag=True, help="Keep what --results holds, and solve only the rest.")
@click.option("--reference", metavar="FILE", help="Check against a CSV file with file, status and objective.")
@click.option("--baseline", metavar="FILE", help="Compare with the --results of an earlier run.")
@click.option(
    "--max-iteration-growth",
    type=percentage,
    metavar="PERCENT",
    help="Fail past this over the baseline, in iterations or nodes.",
)
@click.option("--max-time-growth", type=percentage, metavar="PERCENT", help="Fail past this over the baseline.")
@click.option("--junit", metavar="FILE", help="Write a JUnit XML report.")
@click.option("--csv", metavar="FILE", help="Write the table as CSV.")
@click.option("--plot", metavar="FILE", help="Draw the performance profile (.png, .svg or .pdf).")
@solver_options
@model_options
@click.option("--json", "wants_json", is_flag=True, help="Print the records and the summary as one JSON object.")
@click.option("-q", "--quiet", is_flag=True, help="Print only what was skipped, failures and the summary.")
def batch(
    paths: tuple[str, ...],
    recursive: bool,
    jobs: int | None,
    memory_limit: int | None,
    scheduler: str | None,
    results: str | None,
    resume: bool,
    reference: str | None,
    baseline: str | None,
    max_iteration_growth: float | None,
    max_time_growth: float | None,
    junit: str | None,
    csv: str | None,
    plot: str | None,
    reading: Reading,
    wants_json: bool,
    quiet: bool,
    **given: Any,
) -> int:
    """Solve the models in each PATH: a file, or a folder of .mps and .lp files, compressed or not.

    Whatever else a folder holds is listed as skipped. If a PATH is a folder,
    every model of the reference and of the baseline must be present.

    \b
    Exit codes: 0 every model has a verdict that agrees, 1 otherwise,
    2 error in the options or the output files, 130 Ctrl-C, 143 SIGTERM.
    """
    require_posix()
    if resume and results is None:
        raise click.UsageError("--resume needs --results")
    if baseline is None and (max_iteration_growth, max_time_growth) != (None, None):
        raise click.UsageError("a limit on growth needs --baseline")
    if jobs is not None and scheduler is not None:
        raise click.UsageError("--jobs is for this machine: with --scheduler, each thread of the cluster takes a model")
    settings = variants(given)
    found = find_models(paths, recursive, (results, junit, csv, plot, reference, baseline, options_file_in_use()))
    outputs = Outputs(results, junit, csv, plot)
    outputs.check([*found.files, reference, baseline])
    standard = Standard(
        None if reference is None else read_reference(reference),
        None if baseline is None else read_baseline(baseline, labels_of(settings)),
        max_iteration_growth,
        max_time_growth,
    )
    if scheduler is None:
        runner, settings = _on_this_machine(settings, len(found.files), jobs, memory_limit)
    else:
        runner = _on_a_cluster(scheduler, memory_limit)
    planned = make_jobs(found.files, settings, reading.format, memory_limit, reading.changes)
    records = _run(planned, runner, results, resume, quiet)
    with Deadline().catching_interrupts():  # with the solving over, one Ctrl-C must not cost the reports
        outcomes = standard.assess(records) + [_empty_folder(path, settings) for path in found.empty_folders]
        findings = Findings(outcomes + _missing(standard, planned, paths), found.skipped)
        errors = outputs.write_reports(findings)  # first, so that a closed pipe cannot lose the files
        _print(findings, errors, wants_json, quiet)
    if findings.unfinished:
        advice = "" if results is None else ": pass --resume to go on"
        streams.log(f"interrupted after {len(planned) - len(findings.unfinished)} of {len(planned)} results{advice}")
    return _exit_code(findings, errors)


def _on_this_machine(
    settings: list[Options], files: int, jobs: int | None, memory_limit: int | None
) -> tuple[Runner, list[Options]]:
    """The runner, and the settings with their share of the cores."""
    if memory_limit is not None:
        require_memory_gauge()
    cores, asked = available_cores(), settings[0].threads
    workers, threads = share_cores(cores, files * len(settings), jobs, asked)
    if (jobs or 1) * (asked or 1) > cores:
        streams.log_warning(f"the cores available ({cores}) allow only --jobs {workers} --threads {threads}")
    shared = [replace(options, threads=threads) for options in settings]
    return lambda pending: run_locally(pending, workers, memory_limit), shared


def _on_a_cluster(address: str, memory_limit: int | None) -> Runner:
    from lpcli.batch.cluster import require_cluster, run_on_cluster

    require_cluster()
    return lambda pending: run_on_cluster(pending, address, memory_limit)


def _run(jobs: list[Job], runner: Runner, results: str | None, resume: bool, quiet: bool) -> dict[Job, Record]:
    """The records in the order of the jobs. Those that Ctrl-C leaves undone have the status `interrupted`."""
    records: dict[Job, Record] = {}
    with suppress(KeyboardInterrupt), ExitStack() as stack:
        file = None if results is None else stack.enter_context(closing(ResultsFile(results, resume)))
        if file and resume:
            records = file.finished(jobs)
            if not quiet:
                streams.log(f"Resuming: {len(records)} of {len(jobs)} results are kept")
        if pending := [job for job in jobs if job not in records]:
            advance = stack.enter_context(batch_progress(len(records), jobs, quiet))
            for job, record in stack.enter_context(closing(runner(pending))):
                if file:
                    file.append(record)
                records[job] = record
                advance(job, record)
        if file:
            file.drop_superseded()
    return {job: records.get(job) or lost_record(job, UNFINISHED, Status.INTERRUPTED) for job in jobs}


def _missing(standard: Standard, jobs: list[Job], paths: Sequence[str]) -> list[JobOutcome]:
    """Whoever names single files wants only those, and gets just a warning."""
    missing = standard.missing(jobs)
    if any(map(os.path.isdir, paths)):
        return missing
    if unchecked := len({outcome.model for outcome in missing}):
        streams.log_warning(f"expected models that were not named: {unchecked}. Give their folder to require them all")
    return []


def _print(findings: Findings, errors: Sequence[str], wants_json: bool, quiet: bool) -> None:
    if wants_json:
        streams.answer(as_json(as_object(findings, errors)))
    elif shown := tables(findings, with_models=not quiet):
        print_tables(shown)


def _exit_code(findings: Findings, errors: Sequence[str]) -> int:
    if errors:
        return exit_codes.ERROR
    if findings.unfinished:
        return exit_codes.BY_STATUS[Status.INTERRUPTED]
    return 0 if findings.passed else FAILED


def _empty_folder(path: str, settings: list[Options]) -> JobOutcome:
    job = Job(path, settings[0], labels_of(settings)[0])
    return JobOutcome(lost_record(job, NO_MODELS), job.label, path, (NO_MODELS,))
