"""The options of every command that solves. Each but `--options` is named after its field of `Options`."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from lpcli.api.request import refuse_idle_search_options
from lpcli.cli.options.order import FILE_ORDER
from lpcli.core.errors import OptionError
from lpcli.core.options import DEFAULT_GAP, DEFAULT_TOLERANCE, Options
from lpcli.pipeline.catalogue import resolve

Command = Callable[..., int]

FILE_NOTE = "lpcli.options_file_note"  # in the context's `meta`: what the file has set, for a message

_OPTIONS = (
    click.option("--method", default="auto", metavar="NAME", help="The algorithm: see 'lpcli methods'. Default: auto."),
    click.option("--linsolve", default="auto", metavar="NAME", help="The solver of Newton systems. Default: auto."),
    click.option("--pivot", metavar="RULE", help="The pivot rule of the primal simplex."),
    click.option("--crossover/--no-crossover", default=None, help="Go on to a vertex. Default: only for auto."),
    click.option("--presolve/--no-presolve", default=True, help="Simplify the model first. Default: on."),
    click.option("--scale/--no-scale", default=True, help="Scale rows and columns. Default: on."),
    click.option("--tol", default=DEFAULT_TOLERANCE, help=f"Relative tolerance. Default: {DEFAULT_TOLERANCE:g}."),
    click.option("--time-limit", type=float, metavar="SECONDS", help="Stop after this long, reading included."),
    click.option("--max-iter", type=int, metavar="N", help="Stop after N iterations."),
    click.option("--threads", type=int, metavar="N", help="Use at most N threads. Default: all cores."),
    click.option("--seed", default=0, metavar="N", help="Seed of any random choice. Default: 0."),
    click.option("--set", multiple=True, metavar="NAME=VALUE", help="A parameter of the method. Repeatable."),
    click.option("--maximize", is_flag=True, help="Maximise, whatever the file says."),
    click.option("--minimize", is_flag=True, help="Minimise, whatever the file says."),
    click.option("--integer", is_flag=True, help="Keep the integer columns whole."),
    click.option(
        "--gap",
        default=DEFAULT_GAP,
        metavar="SHARE",
        help=f"Stop this near to the bound: 0.01 is 1%. Default: {DEFAULT_GAP:g}.",
    ),
    click.option("--max-nodes", type=int, metavar="N", help="Stop the search after N nodes."),
    click.option("--relax", is_flag=True, help="Drop integrality without a warning."),
    click.option("--exact", is_flag=True, help="Prove the answer in rational arithmetic."),
    click.option("--options", "options_file", metavar="FILE", help="Read options from this TOML file."),
)

start_option = click.option("--start", metavar="FILE", help="Take a first point from a result or a CSV of values.")


def solver_options(command: Command) -> Command:
    """Give a command these options. It passes what it receives for them to `checked_options`."""
    command = _with_options_file(command)
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


def checked_options(given: dict[str, Any], from_basis: bool = False, start: str | None = None) -> Options:
    fields: dict[str, Any] = {**given, "set": dict(map(_assignment, given["set"]))}
    try:
        options = Options(**fields)
        refuse_idle_search_options(options, start)
        return resolve(options, from_basis)
    except OptionError as fault:
        ctx = click.get_current_context(silent=True)
        if ctx is None or FILE_NOTE not in ctx.meta:
            raise
        raise OptionError(f"{fault} ({ctx.meta[FILE_NOTE]})") from None


def options_file_in_use() -> str | None:
    path: str | None = click.get_current_context().params["options_file"]
    return path


def _with_options_file(command: Command) -> Command:
    """The command receives what the file says as if it had been typed, and never the file's name."""

    @wraps(command)
    def run(options_file: str | None, **values: Any) -> int:
        if options_file is not None:
            from lpcli.cli.options.file import values_from_file

            ctx = click.get_current_context()
            from_file = values_from_file(ctx, options_file)
            if names := [name.replace("_", "-") for name in from_file if name in Options.__annotations__]:
                ctx.meta[FILE_NOTE] = f"{options_file} sets {', '.join(names)}"
            ctx.meta[FILE_ORDER] = list(from_file)
            values |= from_file
        return command(**values)

    return run


def _assignment(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not (name and equals):
        raise OptionError(f"--set takes NAME=VALUE, not {text!r}")
    return name.strip(), value.strip()
