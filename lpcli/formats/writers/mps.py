"""MPS, free and fixed. Both keep to the fixed columns where the names fit, since CLP misreads shorter lines."""

import math
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice

import numpy as np
from numpy.typing import NDArray

from lpcli.core.inputs import INFINITE_BOUND
from lpcli.core.model import Model
from lpcli.formats.writers.blocks import elements
from lpcli.formats.writers.naming import LONGEST_NAME, Namer, NameRules, with_allowed_names
from lpcli.formats.writers.numerals import FixedField, exact, spell_all
from lpcli.formats.writers.sections import unless_empty
from lpcli.formats.writers.two_sided import is_two_sided, split_rows
from lpcli.numeric.arrays import Reals, positions, reals

NAME_WIDTH = 8
SET_NAMES = ("RHS", "RNG", "BND")  # of the right-hand sides, the ranges and the bounds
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
        self.objective = model.objective_name.ljust(NAME_WIDTH)

    def lines(self) -> Iterator[str]:
        model = self.model
        kinds, sides, ranges = self._row_forms()
        side_set, range_set, bound_set = _set_names(model)
        return chain(
            [f"NAME          {model.name}".rstrip()],
            ["OBJSENSE", "    MAX"] if model.sense == "max" else [],
            ["ROWS", f" N  {model.objective_name}"],
            (f" {kind}  {name}" for kind, name in zip(elements(kinds), model.row_names, strict=True)),
            ["COLUMNS"],
            self._entries(),
            ["RHS"],  # CLP needs it even if it is empty
            self._set(side_set, [self.objective], [-model.constant]),
            self._set(side_set, self.rows, elements(sides)),
            unless_empty("RANGES", self._set(range_set, self.rows, elements(ranges))),
            unless_empty("BOUNDS", self._bounds(bound_set)),
            ["ENDATA"],
        )

    def _row_forms(self) -> tuple[NDArray[np.str_], Reals, Reals]:
        """Kinds, right-hand sides and ranges. A free row is L with an infinite side: readers drop a second N row."""
        lower, upper = self.model.row_lower, self.model.row_upper
        kinds = np.select([lower == upper, np.isfinite(lower)], ["E", "G"], "L")
        sides = np.where(np.isfinite(lower), lower, upper)
        ranges, inexact = reals(self.model.rows), []
        for i in elements(positions(is_two_sided(self.model))):
            low, high = lower.item(i), upper.item(i)
            form = _exact_range(low, high)
            if form is None:
                inexact.append(self.model.row_names[i])
            kinds[i], sides[i], ranges[i] = form or ("G", low, high - low)
        if inexact:
            self.notes.append(
                f"MPS gives a range by its width, which moves the upper bound of {len(inexact):,} of the rows in its "
                f"last binary digits (first: {inexact[0]!r}); LP keeps every digit"
            )
        return kinds, sides, ranges

    def _entries(self) -> Iterator[str]:
        """An empty column is declared by its cost, even if that is zero."""
        model, A = self.model, self.model.matrix
        entries = zip(map(self.rows.__getitem__, elements(A.indices)), spell_all(A.data, self.spell), strict=True)
        facts = spell_all(model.c, self.spell), elements(model.integer), elements(A.column_lengths())
        marked = False
        for name, cost, integer, count in zip(model.column_names, *facts, strict=True):
            column = name.ljust(NAME_WIDTH)
            if integer != marked:
                marked = integer
                yield _marker(marked)
            if cost != "0" or not count:
                yield f"    {column}  {self.objective}  {cost}"
            for row, value in islice(entries, count):
                yield f"    {column}  {row}  {value}"
        if marked:
            yield _marker(False)

    def _set(self, name: str, rows: Iterable[str], values: Iterable[float]) -> Iterator[str]:
        return (f"    {name}  {row}  {self.spell(value)}" for row, value in zip(rows, values, strict=True) if value)

    def _bounds(self, name: str) -> Iterator[str]:
        model = self.model
        facts = map(elements, (model.column_lower, model.column_upper, model.integer))
        for column, lower, upper, integer in zip(model.column_names, *facts, strict=True):
            for kind, value in _bound_entries(lower, upper, integer):
                numeral = "" if value is None else self.spell(value)
                yield f" {kind} {name}  {column.ljust(NAME_WIDTH)}  {numeral}".rstrip()


def _set_names(model: Model) -> list[str]:
    """HiGHS takes a set that is named like a row or a column to be that row or column.

    Only a set's usual name can collide, or one that the namer has numbered with `~`.
    """
    names = chain(model.row_names, model.column_names, [model.objective_name])
    namer = Namer((name for name in names if name in SET_NAMES or "~" in name), NAME_WIDTH)
    return [namer.fresh(wish).ljust(NAME_WIDTH) for wish in SET_NAMES]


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
