"""--method, --linsolve and --pivot for a command that compares: each may be repeated."""

from itertools import product
from typing import Any

import click

from lpcli.batch.selection import labels_of
from lpcli.cli.options.solver import checked_options
from lpcli.core.options import Options
from lpcli.pipeline.catalogue import TAKE_A_PIVOT_RULE

COMPARED = ("method", "linsolve", "pivot")


def allow_comparisons(command: click.Command) -> click.Command:
    for index, option in enumerate(command.params):
        if isinstance(option, click.Option) and option.name in COMPARED:
            text = f"{option.help} Repeat it to compare."
            command.params[index] = click.Option(option.opts, multiple=True, metavar=option.metavar, help=text)
    return command


def variants(given: dict[str, Any]) -> list[Options]:
    """The options for each combination, once each. Among several methods, a pivot rule is for those that take one."""
    methods, solvers, rules = given["method"] or ["auto"], given["linsolve"] or ["auto"], given["pivot"] or [None]
    takers = [method for method in methods if method in TAKE_A_PIVOT_RULE] or methods
    checked = [
        checked_options({**given, "method": method, "linsolve": linsolve, "pivot": rule if method in takers else None})
        for method, linsolve, rule in product(methods, solvers, rules)
    ]
    return list(dict(zip(labels_of(checked), checked, strict=True)).values())
