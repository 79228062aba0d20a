"""The BOUNDS section."""

from __future__ import annotations

import math

import cython

from lpcli.core.inputs import INFINITE_BOUND

if not cython.compiled:
    from lpcli.formats.growing import IndexList, RealList
    from lpcli.formats.mps.columns import MpsColumns
    from lpcli.formats.mps.lines import MpsLines
    from lpcli.formats.mps.sets import FirstSet
    from lpcli.numeric.arrays import Flag, Index, Offset

# The types as `MpsLines.keyword` gives them: those with a value, those without, and the semi-continuous ones.
LO, UP, FX, LI, UI = map(int.from_bytes, (b"LO", b"UP", b"FX", b"LI", b"UI"))
FR, MI, PL, BV = map(int.from_bytes, (b"FR", b"MI", b"PL", b"BV"))
SC, SI = map(int.from_bytes, (b"SC", b"SI"))

INFINITE = INFINITE_BOUND


class MpsBounds:
    """The bounds that the file gives, NaN where it gives none. Of two entries for one bound the last wins."""

    def __init__(self, columns: MpsColumns) -> None:
        self.columns = columns
        self.lower, self.upper, self.integer = RealList(), RealList(), IndexList()
        self.chosen = FirstSet()
        self.undeclared: Index = 0  # how many columns are met only here; they come last
        self.first_undeclared_line: Offset = 0

    def cover_columns(self) -> None:
        """Make room for every column declared so far."""
        unset: float = math.nan
        while self.lower.size < self.columns.names.size:
            self.lower.append(unset)
            self.upper.append(unset)
            self.integer.append(0)

    def read_bounds(self, line: MpsLines) -> Flag:
        """Take lines `type [set] column [value]` until a section header (True) or the chunk's end (False)."""
        self.cover_columns()
        while line.advance():
            if not line.indented:
                return True
            kind = line.keyword(0)
            fields = 4 if line.fields > 4 and line.initial(4) == ord("$") else line.fields
            k = self._column_field(line, kind, fields)
            value = line.value(k + 1) if k + 1 < fields else 0.0
            if not self.chosen.admits(line, 1 if k == 2 else -1):
                continue
            column = self._column(line, k)
            self._apply(kind, column, value)
            if self.lower.at[column] >= INFINITE or self.upper.at[column] <= -INFINITE:
                raise line.fault(f"the bound {line.quoted(k + 1)} is infinite and leaves {line.quoted(k)} no value")
        return False

    def _column(self, line: MpsLines, k: Index) -> Index:
        """The column that field k names. OR-Tools lists an unused column only in BOUNDS, so a new one is created."""
        column = line.find(k, self.columns.names)
        if column >= 0:
            return column
        if not self.undeclared:
            self.first_undeclared_line = line.number
        self.undeclared += 1
        column = self.columns.declare(line, k, False)
        self.cover_columns()
        return column

    def _ends_in_idle_value(self, line: MpsLines) -> Flag:
        """Whether three fields are `type column value`: some writers add a value that means nothing."""
        if line.find(2, self.columns.names) >= 0 or not line.is_number(2):
            return False
        return line.find(1, self.columns.names) >= 0 or not line.equals(1, self.chosen.name)

    def _column_field(self, line: MpsLines, kind: Index, fields: Index) -> Index:
        """Where the column's name is: in field 2, or in field 1 if the set's name is blank."""
        if kind in (LO, UP, FX, LI, UI):
            if not 3 <= fields <= 4:
                raise line.unexpected("a bound's type, set, column and value")
            return fields - 2
        if kind in (FR, MI, PL, BV):
            if not 2 <= fields <= 4:
                raise line.unexpected("a bound's type, set and column")
            if fields == 3 and self._ends_in_idle_value(line):
                return 1
            return min(fields - 1, 2)
        if kind in (SC, SI):
            raise line.fault(f"the semi-continuous bound {line.quoted(0)} is not supported")
        raise line.fault(f"the bound type {line.quoted(0)} is not LO, UP, FX, FR, MI, PL, BV, LI or UI")

    def _apply(self, kind: Index, column: Index, value: float) -> None:
        if kind in (LO, LI, FX):
            self.lower.at[column] = value
        if kind in (UP, UI, FX):
            self.upper.at[column] = value
        if kind in (MI, FR):
            self.lower.at[column] = -INFINITE
        if kind in (PL, FR):
            self.upper.at[column] = INFINITE
        if kind == BV:
            self.lower.at[column] = 0.0
            self.upper.at[column] = 1.0
        if kind in (BV, LI, UI):
            self.integer.at[column] = 1
