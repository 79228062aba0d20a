"""The constraints that make a linopy model infeasible, under their names and coordinates."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import linopy
import numpy as np

from lpcli.core.index_ranges import index_ranges
from lpcli.core.layout import as_text
from lpcli.core.result import Result
from lpcli.core.status import Status
from lpcli.explanations.conflict import FamilyInConflict
from lpcli.explanations.conflict_search import find_conflict
from lpcli.explanations.telling.conflicts import conflict_by_family
from lpcli.explanations.telling.page import Layout
from lpcli.system.deadline import Deadline

MOST_SHOWN = 30  # constraints, and as many bounds: a screenful
SHOWN_AFTER_SUMMARY = 5  # likewise, beside the table of families
SUMMARY_WIDTH = 78  # which with its indent fits any terminal
MOST_TERMS = 6  # of a constraint: a cap on a whole year has thousands


class Member(NamedTuple):
    """One constraint, or with `side` the "lower" or "upper" bound of one variable. `label` is linopy's."""

    name: str
    coordinates: dict[str, Any]
    label: int
    side: str | None = None

    def __str__(self) -> str:
        return f"{self.name}[{', '.join(map(str, self.coordinates.values()))}]" if self.coordinates else self.name


@dataclass(frozen=True)
class Conflict:
    """Constraints and bounds that cannot hold together. If it is `irreducible`, they can without any one of them.

    `families` counts the members by name, with the rarest first, which are the likely cause.
    """

    constraints: tuple[Member, ...]
    bounds: tuple[Member, ...]
    irreducible: bool
    text: str = field(repr=False)
    families: tuple[FamilyInConflict, ...] = ()

    def __str__(self) -> str:
        return self.text


def conflict_in(
    model: linopy.Model, column_labels: Any, row_labels: Any, result: Result, deadline: Deadline, threads: int | None
) -> Conflict:
    """If the time runs out, the members are those of the best conflict so far."""
    with deadline.catching_interrupts(), np.errstate(all="ignore"):
        found, stop = find_conflict(result, deadline, threads)
    if stop and stop.status == Status.INTERRUPTED:
        raise KeyboardInterrupt
    row_at, column_at = result.model.names_of_rows.positions, result.model.names_of_columns.positions
    constraints = tuple(_member(model.constraints, row_labels[row_at[name]]) for name in found.rows)
    bounds = tuple(_member(model.variables, column_labels[column_at[name]], side) for name, side in found.bounds)
    families = [*_families(model.constraints, "row", constraints), *_families(model.variables, "bound", bounds)]
    families.sort(key=lambda family: family.count)
    text = "\n  ".join(_lines(model, constraints, bounds, families))
    return Conflict(constraints, bounds, found.irreducible, text, tuple(families))


def _families(groups: Any, kind: Literal["row", "bound"], members: Sequence[Member]) -> Iterator[FamilyInConflict]:
    by_name = defaultdict(list)
    for member in members:
        by_name[member.name].append(",".join(map(str, member.coordinates.values())))
    for name, subscripts in by_name.items():
        size = int((groups[name].labels.values >= 0).sum())
        yield FamilyInConflict(name, kind, len(subscripts), size, index_ranges(subscripts))


def _lines(
    model: linopy.Model, constraints: Sequence[Member], bounds: Sequence[Member], families: Sequence[FamilyInConflict]
) -> Iterator[str]:
    """Many members are first summed up by family, and then listed from the rarest families on."""
    yield "The model is infeasible. These cannot hold together:"
    if summary := conflict_by_family(Layout(), families):
        yield from as_text(summary, SUMMARY_WIDTH).splitlines()
        counts = {(family.name, family.kind): family.count for family in families}
        constraints = sorted(constraints, key=lambda member: counts[member.name, "row"])
        bounds = sorted(bounds, key=lambda member: counts[member.name, "bound"])
    shown = SHOWN_AFTER_SUMMARY if summary else MOST_SHOWN
    labels = [member.label for member in constraints[:shown]]
    for name in {member.name for member in constraints[:shown]} if model.chunk else ():
        model.constraints[name].data.load()  # linopy cannot format what is still in chunks
    yield from model.constraints.format_labels(labels, display_max_terms=MOST_TERMS).splitlines()
    yield from _rest(len(constraints) - shown, "constraints")
    yield from (_bound_line(model, bound) for bound in bounds[:shown])
    yield from _rest(len(bounds) - shown, "bounds")


def _member(groups: Any, label: Any, side: str | None = None) -> Member:
    name, coordinates = groups.get_label_position(int(label))
    return Member(name, coordinates, int(label), side)


def _bound_line(model: linopy.Model, bound: Member) -> str:
    variable = model.variables[bound.name]
    limits, sign = (variable.lower, "≥") if bound.side == "lower" else (variable.upper, "≤")
    return f"{bound} {sign} {limits.values.flat[bound.label - variable.range[0]]:.12g}"


def _rest(count: int, kind: str) -> list[str]:
    return [f"and {count:,} more {kind}"] if count > 0 else []
