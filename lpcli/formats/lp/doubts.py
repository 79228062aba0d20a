"""The warnings about an LP file that was read, but perhaps not as it was meant."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from lpcli.core.wording import counted
from lpcli.formats.lp.bounds import LpBounds
from lpcli.formats.lp.dialect import Dialect
from lpcli.formats.lp.rows import LpRows
from lpcli.formats.lp.slips import Slip, typing_slips, unspaced_terms
from lpcli.formats.lp.tokens import Tokens
from lpcli.formats.text import quote

NAMED_SLIPS = 10  # each has a warning of its own; a file with more needs no further proof of the habit


def operator_warnings(tokens: Tokens) -> list[str]:
    if not tokens.hyphenated or tokens.has_unspaced_operator:
        return []
    return [
        f"{quote(tokens.hyphenated)} in line {tokens.hyphenated_line} is read as a difference, though every other "
        "operator has spaces around it: if it is one name, write '_' for '-'; if not, add the spaces"
    ]


def repeated_label_warnings(rows: LpRows, names: list[str]) -> list[str]:
    if not rows.repeating.size:
        return []
    row, label = rows.repeating.array()[0], rows.labels.spellings[rows.repeated_label.array()[0]]
    return [
        f"a suffix is added to {counted(rows.repeating.size, 'repeated label')} "
        f"(first: {quote(label)} in line {rows.first_repeat_line} is now {quote(names[row].encode())})"
    ]


def slashed_label_warnings(rows: LpRows, dialect: Dialect) -> list[str]:
    if dialect.is_generated or not dialect.met_slashes:
        return []
    label = next((label for label in rows.labels.spellings if label.startswith(b"//")), None)
    if label is None:
        return []
    return [f"{quote(label)} is read as a label, and its row counts: begin a comment with '\\' or '// '"]


class ColumnDoubts:
    def __init__(self, rows: LpRows, bounds: LpBounds, names: list[str], dialect: Dialect) -> None:
        self.rows, self.bounds, self.names, self.dialect = rows, bounds, names, dialect
        self.entries = np.bincount(rows.index.array(), minlength=len(names))
        self.in_later_section = ~np.isnan(bounds.lower.array()) | np.isfinite(bounds.upper.array())
        self.in_later_section[bounds.general.array()] = self.in_later_section[bounds.binary.array()] = True

    def warnings(self) -> list[str]:
        is_crossed = np.isnan(self.bounds.lower.array()) & (self.bounds.upper.array() < 0)
        kinds = {
            "the lower bound stays 0 for {} with a negative upper bound, which leaves no value": is_crossed,
            "neither the objective nor any row has {} that a later section names": self.entries == 0,
            "brackets are not multiplied out: '(' is part of the name of {}": self._opens_bracket,
            "a word on the right of a row is a variable, not a unit or a constant: nothing else names {}": (
                self._is_only_on_the_right()
            ),
        }
        return [*(self._counted(text, chosen) for text, chosen in kinds.items() if chosen.any()), *self._of_slips()]

    def _counted(self, warning: str, chosen: NDArray[np.bool_]) -> str:
        first = quote(self.names[chosen.argmax()].encode())
        return f"{warning.format(counted(int(chosen.sum()), 'column'))} (first: {first})"

    @cached_property
    def _opens_bracket(self) -> NDArray[np.bool_]:
        if self.dialect.is_generated or "\n(" not in "\n" + "\n".join(self.names):
            return np.zeros(len(self.names), bool)
        return np.array([name[0] == "(" and ")" not in name for name in self.names], bool)

    def _is_only_on_the_right(self) -> NDArray[np.bool_]:
        moved = np.bincount(self.rows.moved.array(), minlength=len(self.names))
        chosen: NDArray[np.bool_] = (moved > 0) & (moved == self.entries) & ~self.in_later_section
        return chosen

    def _of_slips(self) -> list[str]:
        slips, lines = self._slips(), self.rows.first_line.array()
        warnings = [
            f"{quote(self.names[column].encode())} in line {lines[column]} is read as a variable of its own: {advice}"
            for column, advice in slips[:NAMED_SLIPS]
        ]
        if len(slips) > NAMED_SLIPS:
            warnings.append(f"the same doubt applies to {counted(len(slips) - NAMED_SLIPS, 'more column')}")
        return warnings

    def _slips(self) -> list[Slip]:
        if self.dialect.is_generated and not self.dialect.is_spaced:
            return []
        occurs_once, writer = (self.entries + self.in_later_section <= 1).tolist(), self.dialect.spacing_writer
        slips = unspaced_terms(self.names, occurs_once, writer) if writer else typing_slips(self.names, occurs_once)
        return [(column, advice) for column, advice in slips if not self._opens_bracket[column]]
