"""MPS, free and fixed. Both keep to the fixed columns where the names fit, since CLP misreads shorter lines."""

import math
import re
from collections.abc import Callable, Iterator
from itertools import pairwise

import numpy as np

from lpcli.core.inputs import INFINITE_BOUND
from lpcli.core.model import Model
from lpcli.formats.writers.naming import LONGEST_NAME, Namer, NameRules, with_allowed_names
from lpcli.formats.writers.numerals import FixedField, exact, spell_all
from lpcli.formats.writers.two_sided import is_two_sided, split_rows
from lpcli.numeric.arrays import positions

NAME_WIDTH = 8
RANGE_DIGITS = (6, 10, 15, 17)  # tried in turn, so that the range from 0.1 to 0.3 need not be 0.19999999999999998

# The start of a comment, a sign that CLP joins to the next field, and words that HiGHS obeys even when indented.
_RESERVED = re.compile(r"[$*].*|[-+]|'MARKER'|NAME|OBJSENSE|QSECTION|QCMATRIX|CSECTION", re.IGNORECASE).fullmatch
FREE_NAMES = NameRules("free MPS", LONGEST_NAME, re.compile(r"\s"), _RESERVED)
FIXED_NAMES = NameRules("fixed MPS", NAME_WIDTH, re.compile("[^!-~]"), _RESERVED)


def free_mps_lines(model: Model, notes: list[str]) -> Iterator[str]:
    return _Writer(model, FREE_NAMES, exact, notes).lines()


def fixed_mps_lines(model: Model, notes: list[str]) -> Iterator[str]:
    field = FixedField()
    yield from _Writer(model, FIXED_NAMES, field.spell, notes).lines()
    notes += field.notes()


class _Writer:
    def __init__(self, model: Model, rules: NameRules, spell: Callable[[float], str], notes: list[str]) -> None:
        width = model.row_upper - model.row_lower
        no_range_fits = is_two_sided(model) & ((width < 0) | (width >= INFINITE_BOUND))
        self.model = model = split_rows(with_allowed_names(model, rules, notes), no_range_fits, rules, notes)
        self.spell, self.notes = spell, notes
        self.rows = [name.ljust(NAME_WIDTH) for name in model.row_names]
        self.columns = [name.ljust(NAME_WIDTH) for name in model.column_names]
        self.objective = model.objective_name.ljust(NAME_WIDTH)
        # HiGHS takes a set that is named like a row or a column to be that row or column.
        self.set_namer = Namer((*model.row_names, *model.column_names, model.objective_name), NAME_WIDTH)

    def lines(self) -> Iterator[str]:
        model = self.model
        kinds, sides, ranges = self._row_forms()
        yield f"NAME          {model.name}".rstrip()
        if model.sense == "max":
            yield from ("OBJSENSE", "    MAX")
        yield from ("ROWS", f" N  {model.objective_name}")
        yield from (f" {kind}  {name}" for kind, name in zip(kinds, model.row_names, strict=True))
        yield "COLUMNS"
        yield from self._entries()
        yield "RHS"  # CLP needs it even if it is empty
        yield from self._set("RHS", {self.objective: -model.constant, **dict(zip(self.rows, sides, strict=True))})
        for title, lines in (("RANGES", list(self._set("RNG", ranges))), ("BOUNDS", list(self._bounds()))):
            if lines:
                yield from (title, *lines)
        yield "ENDATA"

    def _row_forms(self) -> tuple[list[str], list[float], dict[str, float]]:
        """Kinds, right-hand sides and ranges. A free row is L with an infinite side: readers drop a second N row."""
        lower, upper = self.model.row_lower, self.model.row_upper
        kinds: list[str] = np.select([lower == upper, np.isfinite(lower)], ["E", "G"], "L").tolist()
        sides: list[float] = np.where(np.isfinite(lower), lower, upper).tolist()
        ranges, inexact = {}, []
        for i in positions(is_two_sided(self.model)):
            low, high = float(lower[i]), float(upper[i])
            form = _exact_range(low, high)
            if form is None:
                inexact.append(self.model.row_names[i])
            kinds[i], sides[i], ranges[self.rows[i]] = form or ("G", low, high - low)
        if inexact:
            self.notes.append(
                f"MPS gives a range by its width, which moves the upper bound of {len(inexact):,} of the rows in its "
                f"last binary digits (first: {inexact[0]!r}); LP keeps every digit"
            )
        return kinds, sides, ranges

    def _entries(self) -> Iterator[str]:
        """An empty column is declared by its cost, even if that is zero."""
        model, rows = self.model, self.rows
        places, values = model.matrix.indices.tolist(), spell_all(model.matrix.data, self.spell)
        costs, spans = spell_all(model.c, self.spell), pairwise(model.matrix.indptr.tolist())
        marked = False
        for column, cost, integer, (start, end) in zip(self.columns, costs, model.integer.tolist(), spans, strict=True):
            if integer != marked:
                marked = integer
                yield _marker(marked)
            if cost != "0" or start == end:
                yield f"    {column}  {self.objective}  {cost}"
            for p in range(start, end):
                yield f"    {column}  {rows[places[p]]}  {values[p]}"
        if marked:
            yield _marker(False)

    def _set(self, wish: str, values: dict[str, float]) -> Iterator[str]:
        name = self.set_namer.fresh(wish).ljust(NAME_WIDTH)
        return (f"    {name}  {row}  {self.spell(value)}" for row, value in values.items() if value)

    def _bounds(self) -> Iterator[str]:
        model, name = self.model, self.set_namer.fresh("BND").ljust(NAME_WIDTH)
        lower, upper = model.column_lower.tolist(), model.column_upper.tolist()
        for column, *facts in zip(self.columns, lower, upper, model.integer.tolist(), strict=True):
            for kind, value in _bound_entries(*facts):
                yield f" {kind} {name}  {column}  {'' if value is None else self.spell(value)}".rstrip()


def _marker(opens: bool) -> str:
    return f"    MARKER    'MARKER'                 '{'INTORG' if opens else 'INTEND'}'"


def _exact_range(lower: float, upper: float) -> tuple[str, float, float] | None:
    """The kind, side and width from which a reader computes these very bounds, if there are any."""
    for digits in RANGE_DIGITS:
        width = float(f"{upper - lower:.{digits}g}")
        if lower + width == upper:
            return "G", lower, width
        if upper - width == lower:
            return "L", upper, width
    return None


def _bound_entries(lower: float, upper: float, integer: bool) -> Iterator[tuple[str, float | None]]:
    """Leaves nothing to the defaults on which readers differ: those of an integer, and below a negative UP."""
    if lower == upper:
        yield "FX", lower
    elif math.isinf(lower):
        yield from [("FR", None)] if math.isinf(upper) else [("MI", None), ("UP", upper)]
    else:
        if math.isfinite(upper):
            yield "UP", upper
        elif integer:
            yield "PL", None
        if lower or upper < 0:
            yield "LO", lower
