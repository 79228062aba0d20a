"""`lpcli convert`."""

import click

from lpcli.cli.display import streams
from lpcli.cli.display.summary import describe_model
from lpcli.cli.options.model import Reading, input_path, model_options
from lpcli.cli.options.order import OrderedCommand
from lpcli.core.model import Model
from lpcli.formats.writing import FORMATS, Target
from lpcli.forms.dual import dual
from lpcli.forms.presolved import presolve
from lpcli.forms.standard import standard_form
from lpcli.system.files import check_writable


@click.command(cls=OrderedCommand, short_help="Write a model in another format or form.")
@click.argument("source", metavar="IN")
@click.argument("destination", metavar="OUT")
@model_options
@click.option("--to", type=click.Choice(FORMATS, case_sensitive=False), help="Write this format, whatever OUT's name.")
@click.option("--fixed", is_flag=True, help="Write fixed MPS: names of 8 characters, numbers of 12.")
@click.option("--presolved", is_flag=True, help="Write what presolve leaves.")
@click.option("--dual", "wants_dual", is_flag=True, help="Write the dual.")
@click.option("--standard-form", "wants_standard_form", is_flag=True, help="Write min c'x, Ax = b, x >= 0.")
@click.option("-q", "--quiet", is_flag=True, help="Print only warnings.")
def convert(
    source: str,
    destination: str,
    reading: Reading,
    to: str | None,
    fixed: bool,
    presolved: bool,
    wants_dual: bool,
    wants_standard_form: bool,
    quiet: bool,
) -> None:
    """Write the model in IN to OUT, which ends in .mps or .lp, and then perhaps in .gz, .bz2, .xz, .zst or .zip.

    - is standard input or output. --presolved, --dual and --standard-form apply in that order.
    """
    if destination != "-":
        check_writable(destination, [input_path(source)])
    elif to is None:
        raise click.UsageError("standard output has no extension: add --to mps or --to lp")
    target = Target.of(destination, to, fixed)
    model, _ = reading.read(source)
    if presolved:
        model = presolve(model).model
    if wants_dual:
        model = dual(model)
    if wants_standard_form:
        model = standard_form(model)
    changes = _print(target, model) if destination == "-" else target.write(model)
    for warning in (*model.warnings, *changes):
        streams.log_warning(warning)
    if not quiet and destination != "-":
        streams.log(streams.printable(f"Wrote {destination} ({describe_model(model, source)})"))


def _print(target: Target, model: Model) -> tuple[str, ...]:
    """Write the model to standard output as a file would hold it, and return the warnings."""
    notes: list[str] = []
    for piece in target.pieces(model, notes):
        streams.answer_as_file(piece)
    return tuple(notes)
