"""The order in which repeatable options were given, of which Click keeps only that within each option."""

from collections.abc import Collection
from typing import Any

import click

# In the context's `meta`: the names of the options, one for each time that it was typed; and those in the options file.
TYPED_ORDER, FILE_ORDER = "lpcli.typed_order", "lpcli.file_order"


class OrderedCommand(click.Command):
    """A command whose options can be taken `in_order`."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        _, _, given = self.make_parser(ctx).parse_args(list(args))
        ctx.meta[TYPED_ORDER] = [parameter.name for parameter in given]
        return super().parse_args(ctx, args)


def in_order(values: dict[str, Any], names: Collection[str]) -> list[tuple[str, Any]]:
    """Take these options out of a command's values, as pairs of a name and one value. Those of the file come first."""
    meta, given = click.get_current_context().meta, {name: list(values.pop(name)) for name in names}
    typed = [name for name in meta[TYPED_ORDER] if name in names]
    in_file = [name for name in meta.get(FILE_ORDER, ()) if name in names]
    order = [name for name in in_file for _ in range(len(given[name]) - typed.count(name))] + typed
    return [(name, given[name].pop(0)) for name in order]
