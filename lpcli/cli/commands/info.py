"""`lpcli info`."""

from collections.abc import Iterator, Mapping
from typing import Any

import click

from lpcli.cli.display import streams
from lpcli.cli.display.json_output import as_json
from lpcli.cli.display.printing import print_tables
from lpcli.cli.display.summary import describe_model
from lpcli.cli.display.tables import Table
from lpcli.cli.options.model import format_option
from lpcli.core.result import SCHEMA
from lpcli.core.version import VERSION
from lpcli.formats.reading import read
from lpcli.views.profile import PARTS, profile

KIND_LABELS = {"lower": "bounded below", "upper": "bounded above", "crossed": "with crossed bounds"}


@click.command(short_help="Describe a model without solving it.")
@click.argument("file")
@format_option
@click.option("--json", "wants_json", is_flag=True, help="Print the facts as one JSON object.")
def info(file: str, format: str | None, wants_json: bool) -> None:
    """Show the sizes, kinds of rows and bounds and ranges of numbers in FILE, and what presolve removes."""
    model = read(file, format)
    facts = profile(model)
    if wants_json:
        streams.answer(as_json({"schema": SCHEMA, "version": VERSION, "file": file, **facts}))
    else:
        print_tables([Table(None, list(_overview(facts)), titles=[describe_model(model, file)]), _ranges(facts)])
    for warning in facts["warnings"]:
        streams.log_warning(warning)


def _overview(facts: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    model, presolve = facts["model"], facts["presolve"]
    constant = f", with the constant {facts['constant']:.10g}" if facts["constant"] else ""
    yield "Objective", f"{model['sense']}imise{constant}"
    for part in ("rows", "columns"):
        kinds = [f"{count:,} {KIND_LABELS.get(kind, kind)}" for kind, count in facts[part].items() if count]
        yield part.capitalize(), ", ".join(kinds) or "none"
    if model["integer_columns"]:
        yield "Integer columns", f"{model['integer_columns']:,}"
    yield "Presolve removes", _counts(presolve["removed"]) or "nothing"
    if presolve["removed"]:
        yield "Presolve leaves", _counts({size: presolve[size] for size in ("rows", "columns", "nonzeros")})


def _counts(counts: Mapping[str, int]) -> str:
    return ", ".join(f"{label}: {count:,}" for label, count in counts.items())


def _ranges(facts: Mapping[str, Any]) -> Table:
    rows = [
        (PARTS[part].capitalize(), *([f"{size:.3g}" for size in extremes] if extremes else ["-", "-"]))
        for part, extremes in facts["ranges"].items()
    ]
    return Table(("Nonzero magnitudes", "Least", "Greatest"), rows, numeric=True)
