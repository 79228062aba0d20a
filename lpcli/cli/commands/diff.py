"""`lpcli diff`."""

import sys

import click

from lpcli import api
from lpcli.cli.display import streams
from lpcli.cli.display.json_output import as_json
from lpcli.cli.display.printing import print_tables
from lpcli.cli.options.model import read_input
from lpcli.cli.options.tables import table_options
from lpcli.explanations.telling.page import Layout
from lpcli.formats.solution_reading import parsed_result


@click.command(short_help="Show what has changed between two results.")
@click.argument("before", metavar="A.json")
@click.argument("after", metavar="B.json")
@table_options
def diff(before: str, after: str, max_lines: int | None, wants_json: bool) -> int:
    """Compare two results, as 'lpcli solve -o' and '--json' write them: by family, and then the largest changes.

    Either may be - for standard input. The exit code is 0 whether or not they differ.
    """
    if before == after == "-":
        raise click.UsageError("only one of the two files can be standard input")
    comparison = api.diff(*(parsed_result(*read_input(path)) for path in (before, after)))
    if wants_json:
        streams.answer(as_json({**comparison.as_dict(), "files": [before, after]}))
    else:
        print_tables(comparison.tables(Layout(max_lines, streams.terminal_width(sys.stdout))))
    return 0
