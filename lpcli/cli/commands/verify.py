"""`lpcli verify`."""

from typing import Any

import click

from lpcli import api
from lpcli.cli.display import streams
from lpcli.cli.display.json_output import as_json
from lpcli.cli.display.printing import print_tables
from lpcli.cli.options.model import Reading, model_options, read_input
from lpcli.cli.options.order import OrderedCommand
from lpcli.core.options import DEFAULT_TOLERANCE
from lpcli.core.result import SCHEMA
from lpcli.core.tables import Table
from lpcli.core.version import VERSION
from lpcli.core.wording import OBJECTIVE_FORMAT, counted, figure
from lpcli.formats.solution_reading import is_json, parsed_result, values_in
from lpcli.proof.verification import Verification

SHOWN = 10  # violations: one changed number can cause hundreds


@click.command(cls=OrderedCommand, short_help="Check a result, or a plan of your own, against its model.")
@click.argument("file")
@click.argument("result_file", metavar="RESULT")
@model_options
@click.option("--exact", is_flag=True, help="Check the result's fractions, with no tolerance.")
@click.option("--tol", default=DEFAULT_TOLERANCE, help=f"Relative tolerance. Default: {DEFAULT_TOLERANCE:g}.")
@click.option("--maximize", "sense", flag_value="max", help="The result is for maximising, whatever the file says.")
@click.option("--minimize", "sense", flag_value="min", help="The result is for minimising, whatever the file says.")
@click.option("--integer", is_flag=True, help="Check the point of an integer solve, with its whole numbers.")
@click.option("--gap", type=float, metavar="SHARE", help="Require an optimum to be this near to its stated bound.")
@click.option("--relax", is_flag=True, help="Leave integrality unchecked without a warning.")
@click.option("--json", "wants_json", is_flag=True, help="Print the outcome as one JSON object.")
def verify(
    file: str,
    result_file: str,
    reading: Reading,
    exact: bool,
    tol: float,
    sense: str | None,
    integer: bool,
    gap: float | None,
    relax: bool,
    wants_json: bool,
) -> int:
    """Check that RESULT, as 'lpcli solve --json' writes it, proves its status on the model in FILE.

    RESULT may also be a plan of your own: a CSV file with the columns name and value. Its objective is then shown,
    with every limit that it breaks.

    Either may be - for standard input. Exit codes: 0 the result holds, 1 it does not or that
    cannot be told, 2 error.
    """
    if file == result_file == "-":
        raise click.UsageError("only one of the two files can be standard input")
    name, text = read_input(result_file)
    fields = parsed_result(name, text) if is_json(name, text) else {}
    model, _ = reading.read(file, exact=exact or fields.get("exact") is not None)
    model = model.replace(sense=sense) if sense else model
    claim: Any = fields if fields else dict(enumerate(values_in(name, text, model).tolist()))
    outcome = api.verify(model, claim, exact=exact, tol=tol, relax=relax, integer=integer, gap=gap)
    for warning in outcome.warnings:
        streams.log_warning(warning)
    if wants_json:
        streams.answer(as_json({"schema": SCHEMA, "version": VERSION, "file": file, **outcome.as_dict()}))
    elif outcome.objective is not None:
        _print_plan(outcome, tol)
    else:
        _print(outcome, tol, may_be_proved=not (integer or fields.get("nodes") is not None or fields.get("objectives")))
    return int(not outcome.holds)


def _print_plan(outcome: Verification, tolerance: float) -> None:
    objective, violations = f"Its objective is {figure(outcome.objective, OBJECTIVE_FORMAT)}", outcome.violations
    if outcome.holds:
        streams.answer(f"holds: the plan is feasible, checked to a relative {tolerance:g}\n{objective}")
        return
    titles = [f"rejected: the plan has {counted(len(violations), 'violation')}", objective, *_omission(len(violations))]
    print_tables([Table(None, [(fault.where, fault.what) for fault in violations[:SHOWN]], titles=titles)])


def _omission(violations: int) -> list[str]:
    return [f"The {SHOWN} worst of {violations:,} violations; --json has all"] if violations > SHOWN else []


def _print(outcome: Verification, tolerance: float, may_be_proved: bool) -> None:
    how = "in rational arithmetic" if outcome.exact else f"to a relative {tolerance:g}"
    if outcome.holds and outcome.unchecked:
        streams.answer(f"holds: the point is whole and feasible, checked {how}\nnote: {outcome.unchecked}")
        return
    if outcome.holds:
        streams.answer(f"holds: {outcome.status}, checked {how}")
        return
    violations = outcome.violations or outcome.doubts
    rows = [("" if fault.size is None else f"{fault.size:.1e}", f"{fault.where} {fault.what}") for fault in violations]
    rejection = f"rejected: the status {outcome.status} does not hold {how}"
    advice = ": solve and verify with --exact" if may_be_proved else ""
    doubt = f"cannot tell whether the status {outcome.status} holds{advice}"
    titles = [streams.printable(rejection if outcome.violations else doubt), *_omission(len(rows))]
    print_tables([Table(("Error", "Violation" if outcome.violations else "Doubt"), rows[:SHOWN], titles=titles)])
