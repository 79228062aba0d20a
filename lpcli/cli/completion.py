"""What the shell offers for the values of options and arguments. Click completes their names by itself."""

from collections.abc import Callable, Iterator, Mapping

import click
from click.shell_completion import CompletionItem
from click.types import StringParamType

from lpcli.api import INTEGER_PARAMETERS
from lpcli.pipeline.catalogue import LINEAR_SOLVERS, METHODS, PIVOT_RULES, SOLVER_PARAMETERS

Offers = Callable[[click.Context], Mapping[str, str]]  # each value, with its description


class _Offering(StringParamType):
    """Any text passes, since the catalogue has the better error for a wrong name."""

    def __init__(self, offers: Offers) -> None:
        self._offers = offers

    def shell_complete(self, ctx: click.Context, param: click.Parameter, incomplete: str) -> list[CompletionItem]:
        offers = self._offers(ctx).items()
        return [CompletionItem(value, help=text) for value, text in offers if value.startswith(incomplete)]


def _settings(ctx: click.Context) -> dict[str, str]:
    """NAME=VALUE for the method and linear solver on the line, with each choice or the default; else for all.

    With `--integer`, the parameters of the search are offered too.
    """
    owners = [(name, entry.parameters) for entry in METHODS.values() for name in (entry.name, *entry.aliases)]
    owners += SOLVER_PARAMETERS.items()
    named = set(_named(ctx)) - {"auto"}
    offered = [parameter for owner, parameters in owners if owner in named or not named for parameter in parameters]
    offered += INTEGER_PARAMETERS if ctx.params.get("integer") else ()
    return {
        f"{parameter.name}={value}": parameter.summary
        for parameter in offered
        for value in parameter.choices or (parameter.default,)
    }


def _named(ctx: click.Context) -> Iterator[str]:
    for option in ("method", "linsolve"):
        given = ctx.params.get(option)
        yield from given if isinstance(given, tuple) else (given,) if isinstance(given, str) else ()


OFFERS: dict[str | None, Offers] = {
    "method": lambda _ctx: {name: entry.summary for name, entry in METHODS.items()},
    "linsolve": lambda _ctx: LINEAR_SOLVERS,
    "pivot": lambda _ctx: PIVOT_RULES,
    "set": _settings,
}


def add_completions(command: click.Command) -> None:
    """Every argument of every command is a path."""
    for parameter in command.params:
        if parameter.name in OFFERS:
            parameter.type = _Offering(OFFERS[parameter.name])
        elif isinstance(parameter, click.Argument) or parameter.metavar == "FILE":
            parameter.type = click.Path(readable=False)
