"""What is to be shown of a model, how much of it, and in which width."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from lpcli.core.errors import OptionError
from lpcli.core.index_ranges import index_ranges
from lpcli.core.model import Model
from lpcli.core.patterns import ROWS_FIRST, Kind, matched, names_of
from lpcli.core.tables import Table
from lpcli.core.what_if import one_or_many
from lpcli.core.wording import figure, printable
from lpcli.core.wrapping import wrapped
from lpcli.numeric.arrays import Indices, Reals, positions

LINES = 20  # of each table: a small model shows whole, and a large one fits a few screens
FAMILY_LINES = 12  # of a summary by family: with its title, it leaves room on the first screen
WIDTH = 79  # of a line of prose, unless the terminal is narrower
SUMMARY_FORMAT = ".4g"  # of the two ends of a family's numbers

Cells: TypeAlias = Reals | Sequence[str]  # of one field, for every row or column of the model
Summaries: TypeAlias = Mapping[str, Callable[[Indices], str]]  # for each heading, a cell from a family's members


class Layout:
    """Tables that show at most `max_lines` lines each, or all if that is None."""

    def __init__(self, max_lines: int | None = LINES, width: int | None = None) -> None:
        self.max_lines, self.width = max_lines, min(WIDTH, width or WIDTH)

    def prose(self, text: str) -> Table:
        return Table(None, [], titles=self.titles(text))

    def titles(self, text: str, lines: int = 0, shown: int | None = None) -> list[str]:
        """The text, and a note if only some of so many lines are shown."""
        shown = shown or self.max_lines or lines
        note = f"The first {shown} of {lines:,}; --top N, --all or --json shows more." if lines > shown else ""
        return [line for part in (text, note) if part for line in wrapped(printable(part), self.width)]

    def family_table(self, title: str, header: Sequence[str], lines: Iterator[Sequence[str]], count: int) -> Table:
        """It has a length of its own, unless more lines than usual are asked for."""
        shown = FAMILY_LINES if self.max_lines and self.max_lines <= LINES else self.max_lines or count
        return Table(header, list(islice(lines, shown)), titles=self.titles(title, count, shown))


class Page(Layout):
    """Tables of a model's rows and columns. If patterns are given for either, the page `shows` only what they match."""

    def __init__(
        self,
        model: Model,
        max_lines: int | None = LINES,
        width: int | None = None,
        rows: Any = None,
        columns: Any = None,
    ) -> None:
        super().__init__(max_lines, width)
        patterns = {"row": one_or_many("rows", rows), "column": one_or_many("columns", columns)}
        self.model, self.is_whole = model, not any(patterns.values())
        self.shows = {kind: self._matches(kind, patterns[kind]) for kind in ROWS_FIRST}

    def tables(
        self, title: str, kind: Kind, fields: Mapping[str, Cells], order: Indices, summaries: Summaries | None = None
    ) -> Iterator[Table]:
        """These rows or columns in this order, after a summary by family if they are many.

        A field that is blank in all the lines shown is left out.
        """
        order = order[self.shows[kind][order]]
        if summary := self.by_family(title, kind, order, summaries or {}):
            yield summary
            title = ""
        first, names = order[: self.max_lines].tolist(), names_of(self.model, kind).all
        cells = {heading: [figure(field[k]) for k in first] for heading, field in fields.items()}
        used = {heading: column for heading, column in cells.items() if any(column)}
        if first:
            rows = list(zip([names[k] for k in first], *used.values(), strict=True))
            yield Table((kind.capitalize(), *used), rows, numeric=True, titles=self.titles(title, len(order)))

    def by_family(self, title: str, kind: Kind, order: Indices, summaries: Summaries) -> Table | None:
        """The families come as their first members do. A few lines need no summary, and nor do unrelated ones."""
        if len(order) <= LINES:
            return None
        families, rank = names_of(self.model, kind).families, np.zeros(len(self.shows[kind]), np.intp)
        rank[order] = np.arange(len(order))
        groups = sorted(families.grouped(order).items(), key=lambda group: rank[group[1][0]])
        if not sums_up(len(groups), len(order)):
            return None
        lines = (
            (
                name,
                share_of(len(members), families.size_of(members[0])),
                *(summary(members) for summary in summaries.values()),
                index_ranges(families.subscripts(members)),
            )
            for name, members in groups
        )
        return self.family_table(title, ("Family", f"{kind.capitalize()}s", *summaries, "Indices"), lines, len(groups))

    def _matches(self, kind: Kind, patterns: list[Any]) -> NDArray[np.bool_]:
        mask = np.full(names_of(self.model, kind).count, self.is_whole)
        for pattern in patterns:
            try:
                mask[matched(self.model, pattern, (kind,)).places] = True
            except OptionError as fault:
                raise OptionError(f"{kind}s {pattern}: {fault}") from None
        return mask


def sums_up(families: int, members: int) -> bool:
    """Whether a table by family is worth its place before that of the members."""
    return members > LINES and 2 * families <= members


def share_of(count: int, size: int) -> str:
    return f"{count:,}" if count == size else f"{count:,} of {size:,}"


def span(values: Reals) -> Callable[[Indices], str]:
    """The summary that gives the least and the greatest of a family's values."""

    def of(members: Indices) -> str:
        ends = figure(values[members].min(), SUMMARY_FORMAT), figure(values[members].max(), SUMMARY_FORMAT)
        return " to ".join(dict.fromkeys(ends))

    return of


def total(values: Reals) -> Callable[[Indices], str]:
    return lambda members: figure(values[members].sum())


def ranked(importance: Reals, among: NDArray[np.bool_]) -> Indices:
    places = positions(among)
    return places[np.argsort(-importance[places], kind="stable")]
