"""The options that name further objectives."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from lpcli.cli.options.order import in_order

SENSES = {"then_minimize": "min", "then_maximize": "max"}

_OPTIONS = (
    click.option(
        "--then-minimize",
        multiple=True,
        metavar="P",
        help="Among the optima, minimise a row, a further N row, or the sum of some columns. Repeatable.",
    ),
    click.option("--then-maximize", multiple=True, metavar="P", help="Likewise, but maximise."),
    click.option(
        "--slack",
        type=lambda given: str(given),  # so that an options file may give a number
        metavar="AMOUNT",
        help="Let each earlier objective worsen by so much, as in 100 or 5%. Default: 0.",
    ),
)


def objective_options(command: Callable[..., int]) -> Callable[..., int]:
    """Give an `OrderedCommand` these options. It receives `then`, as pairs of a sense and a pattern, and `slack`."""

    @wraps(command)
    def run(**values: Any) -> int:
        then = [(SENSES[name], pattern) for name, pattern in in_order(values, SENSES)]
        return command(then=then, **values)

    for option in reversed(_OPTIONS):
        run = option(run)
    return run
