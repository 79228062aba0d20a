"""What has changed between two results."""

import math
import sys
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from lpcli.core.errors import OptionError
from lpcli.core.families import Families
from lpcli.core.index_ranges import index_ranges
from lpcli.core.layout import text_for
from lpcli.core.result import SCHEMA, finite_or_none
from lpcli.core.tables import Table
from lpcli.core.version import VERSION
from lpcli.core.wording import OBJECTIVE_FORMAT, counted, figure, movement
from lpcli.explanations.telling.page import Layout, ranked, share_of, sums_up

# The keys of a result that are compared, each with the heading of its names and what a sentence calls its numbers.
VECTORS = {"values": ("Column", "value"), "activities": ("Row", "row total"), "duals": ("Row", "price")}
SAME = 1e-9  # two numbers that differ by this share are the same: that is below the tolerance of a solve


class Difference(NamedTuple):
    """None stands for a number that a result lacks, as it does if the row or column was dropped."""

    name: str
    before: float | None
    after: float | None


class FamilyDifference(NamedTuple):
    """`changed` of the family's `size` members differ. `before` and `after` are the totals of all of them."""

    name: str
    changed: int
    size: int
    before: float | None
    after: float | None
    indices: str


class Differences(NamedTuple):
    """Those of one vector, the largest first."""

    families: tuple[FamilyDifference, ...]
    changes: tuple[Difference, ...]

    def as_dict(self) -> dict[str, Any]:
        return {key: [each._asdict() for each in part] for key, part in self._asdict().items()}


@dataclass(frozen=True, eq=False, repr=False)
class Comparison:
    """`statuses` and `objectives` are pairs: before, and after. A vector is None unless both results have it."""

    statuses: tuple[str, str]
    objectives: tuple[float | None, float | None]
    values: Differences | None
    activities: Differences | None
    duals: Differences | None

    def __repr__(self) -> str:
        return f"<Comparison of the objectives {self.objectives[0]} and {self.objectives[1]}>"

    def __str__(self) -> str:
        return text_for(sys.stdout, self.tables(Layout()))

    def as_dict(self) -> dict[str, Any]:
        vectors = {key: (found := getattr(self, key)) and found.as_dict() for key in VECTORS}
        pairs = {"statuses": list(self.statuses), "objectives": list(self.objectives)}
        return {"schema": SCHEMA, "version": VERSION, **pairs, **vectors}

    def tables(self, layout: Layout) -> list[Table]:
        """All summaries by family come before the single changes."""
        parts = {key: found for key in VECTORS if (found := getattr(self, key)) is not None}
        summaries = [_by_family(layout, key, found) for key, found in parts.items() if key != "duals"]
        largest = [_largest(layout, key, found) for key, found in parts.items() if found.changes]
        return [layout.prose(" ".join(self._sentences(parts))), *filter(None, summaries), *largest]

    def _sentences(self, parts: Mapping[str, Differences]) -> Iterator[str]:
        (first, second), (before, after) = self.statuses, self.objectives
        yield f"Both are {first}." if first == second else f"The status goes from {first} to {second}."
        if before is not None and after is not None:
            is_same = figure(before, OBJECTIVE_FORMAT) == (new := figure(after, OBJECTIVE_FORMAT))
            yield f"The objective stays at {new}." if is_same else f"The objective {movement(before, after)}."
        if not parts:
            yield "There are no two plans to compare."
        elif counts := [counted(len(found.changes), VECTORS[key][1]) for key, found in parts.items() if found.changes]:
            yield f"What differs: {', '.join(counts)}."
        else:
            yield "The plans are the same."


def compared(before: Mapping[str, Any], after: Mapping[str, Any]) -> Comparison:
    """Compare two JSON results."""
    objectives = _number(before.get("objective"), "objective"), _number(after.get("objective"), "objective")
    with np.errstate(over="ignore"):
        vectors = [_differences(key, before.get(key), after.get(key)) for key in VECTORS]
    statuses = str(before["status"]), str(after["status"])
    return Comparison(statuses, (finite_or_none(objectives[0]), finite_or_none(objectives[1])), *vectors)


def _differences(key: str, before: object, after: object) -> Differences | None:
    """A number counts as zero beside the largest of its vector, if it is that far below it."""
    if not (isinstance(before, Mapping) and isinstance(after, Mapping)):
        return None
    names = list({**before, **after})
    given = np.array([[_number(side.get(name), f"{key} of {name!r}") for name in names] for side in (before, after)])
    is_missing, numbers = np.isnan(given), np.nan_to_num(given)
    steps, sizes = np.abs(numbers[1] - numbers[0]), np.abs(numbers).max(axis=0, initial=0.0)
    is_changed = (steps > SAME * np.maximum(sizes, min(sizes.max(initial=0.0), 1.0))) | (is_missing[0] != is_missing[1])
    order, families = ranked(steps, is_changed), Families(list(map(str, names)))
    old, new = (np.bincount(families.of, side)[families.of].tolist() for side in numbers)  # the totals, by member
    summaries = [
        FamilyDifference(
            name,
            len(members),
            families.size_of(members[0]),
            finite_or_none(old[members[0]]),
            finite_or_none(new[members[0]]),
            index_ranges(families.subscripts(members)),
        )
        for name, members in sorted(families.grouped(order).items(), key=lambda group: -steps[group[1]].sum())
    ]
    changes = (Difference(names[k], *map(finite_or_none, given[:, k].tolist())) for k in order.tolist())
    return Differences(tuple(summaries), tuple(changes))


def _number(given: object, what: str) -> float:
    if given is None:
        return math.nan
    if not isinstance(given, int | float) or not abs(given) <= float(np.finfo(float).max):
        raise OptionError(f"a result does not fit: its {what} is {given!r:.40}, which is not a finite number")
    return float(given)


def _by_family(layout: Layout, key: str, found: Differences) -> Table | None:
    if not sums_up(len(found.families), len(found.changes)):
        return None
    lines = (
        (each.name, share_of(each.changed, each.size), figure(each.before), figure(each.after), each.indices)
        for each in found.families
    )
    header = ("Family", "Changed", "Total before", "After", "Indices")
    return layout.family_table(f"{VECTORS[key][1].capitalize()}s, by family.", header, lines, len(found.families))


def _largest(layout: Layout, key: str, found: Differences) -> Table:
    rows = [
        (name, figure(before) or "-", figure(after) or "-", figure((after or 0.0) - (before or 0.0)))
        for name, before, after in found.changes[: layout.max_lines]
    ]
    heading, noun = VECTORS[key]
    titles = layout.titles(f"The largest changes of {noun}.", len(found.changes))
    return Table((heading, "Before", "After", "Change"), rows, numeric=True, titles=titles)
