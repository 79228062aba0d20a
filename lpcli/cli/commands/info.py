"""`lpcli info`."""

from collections.abc import Iterator, Mapping
from typing import Any

import click

from lpcli.cli.display import streams
from lpcli.cli.display.json_output import as_json
from lpcli.cli.display.printing import print_tables
from lpcli.cli.display.summary import describe_model
from lpcli.cli.options.model import Reading, model_options
from lpcli.cli.options.order import OrderedCommand
from lpcli.core.result import SCHEMA
from lpcli.core.tables import Table
from lpcli.core.version import VERSION
from lpcli.views.magnitudes import PARTS, place_in_words
from lpcli.views.profile import profile

FAMILIES = 6  # of each kind of number: those furthest from 1
KIND_LABELS = {"lower": "bounded below", "upper": "bounded above", "crossed": "with crossed bounds"}


@click.command(cls=OrderedCommand, short_help="Describe a model without solving it.")
@click.argument("file")
@model_options
@click.option("--all", "wants_all", is_flag=True, help="Show the ranges of every family.")
@click.option("--json", "wants_json", is_flag=True, help="Print the facts as one JSON object.")
def info(file: str, reading: Reading, wants_all: bool, wants_json: bool) -> None:
    """Show the sizes, kinds of rows and bounds and ranges of numbers in FILE, and what presolve removes."""
    model, _ = reading.read(file)
    facts = profile(model)
    if wants_json:
        streams.answer(as_json({"schema": SCHEMA, "version": VERSION, "file": file, **facts}))
    else:
        overview = Table(None, list(_overview(facts)), titles=[describe_model(model, file)])
        tables = overview, _ranges(facts), _extremes(facts), _families(facts, None if wants_all else FAMILIES)
        print_tables([table for table in tables if table.rows])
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


def _extremes(facts: Mapping[str, Any]) -> Table:
    rows = [
        (f"{end.capitalize()} of the {PARTS[part]}", f"{place['size']:.3g}", place_in_words(place))
        for part, ends in facts["extremes"].items()
        if ends and ends["least"]["size"] != ends["greatest"]["size"]
        for end, place in ends.items()
    ]
    return Table(("Number", "Size", "Where"), rows)


def _families(facts: Mapping[str, Any], most: int | None) -> Table:
    """Matrix entries go by the family of their row."""
    rows = [
        (f"{PARTS[part].capitalize()} of {name}", f"{count:,}", f"{least:.3g}", f"{greatest:.3g}")
        for part, families in facts["families"].items()
        for name, count, least, greatest in (family.values() for family in families[:most])
    ]
    total = sum(map(len, facts["families"].values()))
    omission = f"The {len(rows)} of {total:,} that lie furthest from 1; --all or --json shows more."
    header = ("By family", "Count", "Least", "Greatest")
    return Table(header, rows, numeric=True, titles=[omission] if len(rows) < total else [])
