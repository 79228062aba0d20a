"""`lpcli methods`."""

import click

from lpcli.api import INTEGER_PARAMETERS
from lpcli.cli.display.printing import print_tables
from lpcli.core.options import Parameter
from lpcli.core.tables import Table
from lpcli.pipeline.catalogue import LINEAR_SOLVERS, METHODS, PIVOT_RULES, SOLVER_PARAMETERS, MethodEntry


@click.command(short_help="List the methods, pivot rules and other choices.")
def methods() -> None:
    """List what --method, --linsolve, --pivot and --set accept."""
    owners: dict[Parameter, list[str]] = {}
    for method in METHODS.values():
        for parameter in method.parameters:
            owners.setdefault(parameter, []).append(method.name)
    for solver, settings in SOLVER_PARAMETERS.items():
        for parameter in settings:
            owners.setdefault(parameter, []).append(f"--linsolve {solver}")
    owners |= {parameter: ["--integer"] for parameter in INTEGER_PARAMETERS}
    parameters = [(each.name, ", ".join(names), _describe_parameter(each)) for each, names in owners.items()]
    print_tables(
        [
            Table(("--method", "What it is"), [(method.name, _describe(method)) for method in METHODS.values()]),
            Table(("--linsolve", "What it is"), list(LINEAR_SOLVERS.items())),
            Table(("--pivot", "What enters the basis"), list(PIVOT_RULES.items())),
            Table(("--set", "For", "What it sets"), parameters),
        ]
    )


def _describe(method: MethodEntry) -> str:
    return f"{method.summary} (also: {', '.join(method.aliases)})" if method.aliases else method.summary


def _describe_parameter(parameter: Parameter) -> str:
    allowed = ", ".join(parameter.choices) or f"{parameter.low:g} to {parameter.high:g}"
    return f"{parameter.summary} ({allowed}; default {parameter.default})"
