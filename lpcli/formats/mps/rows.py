"""The sections about rows: ROWS, RHS and RANGES.

Each `read_` method takes data lines until a section header (True) or the end of the chunk (False).
"""

from __future__ import annotations

import math

import cython

from lpcli.core.inputs import INFINITE_BOUND

if not cython.compiled:
    from lpcli.formats.growing import IndexList, RealList
    from lpcli.formats.mps.lines import MpsLines
    from lpcli.formats.mps.sets import FirstSet
    from lpcli.formats.names import NameTable
    from lpcli.numeric.arrays import Flag, Index

UNSET = math.nan
INFINITE = INFINITE_BOUND


class MpsRows:
    """Every declared row, N rows included. A value that the file does not give is NaN."""

    def __init__(self) -> None:
        self.names = NameTable()
        self.kind = IndexList()  # the letter N, L, G or E
        self.place = IndexList()  # among the constraints; -1 for an N row
        self.side = RealList()
        self.range = RealList()
        self.side_set = FirstSet()
        self.range_set = FirstSet()
        self.constraints: Index = 0

    def read_declarations(self, line: MpsLines) -> Flag:
        while line.advance():
            if not line.indented:
                return True
            self._declare(line)
        return False

    def read_sides(self, line: MpsLines) -> Flag:
        return self._read_values(line, self.side_set, self.side, "right-hand side")

    def read_ranges(self, line: MpsLines) -> Flag:
        return self._read_values(line, self.range_set, self.range, "range")

    def named(self, line: MpsLines, k: Index) -> Index:
        row = line.find(k, self.names)
        if row < 0:
            raise line.fault(f"the row {line.quoted(k)} is not declared in ROWS")
        return row

    def fields_before_comment(self, line: MpsLines) -> Index:
        """A `$` begins a comment where a further row name could start, unless it does begin a row's name."""
        for k in range(2, line.fields):
            if line.initial(k) == ord("$") and line.find(k, self.names) < 0:
                return k
        return line.fields

    def _declare(self, line: MpsLines) -> Index:
        if self.fields_before_comment(line) != 2:
            raise line.unexpected("a row's type and name")
        kind = line.keyword(0)
        if kind not in (ord("N"), ord("L"), ord("G"), ord("E")):
            raise line.fault(f"the row type {line.quoted(0)} is not N, L, G or E")
        if line.find(1, self.names) >= 0:
            raise line.fault(f"the row {line.quoted(1)} is declared twice")
        self.kind.append(kind)
        self.place.append(-1 if kind == ord("N") else self.constraints)
        self.constraints += kind != ord("N")
        self.side.append(UNSET)
        self.range.append(UNSET)
        return line.declare(1, self.names)

    def _read_values(self, line: MpsLines, chosen: FirstSet, values: RealList, what: str) -> Flag:
        """Read lines of the form `[set] row value [row value]`."""
        while line.advance():
            if not line.indented:
                return True
            fields = self.fields_before_comment(line)
            if not 2 <= fields <= 5:
                raise line.unexpected(f"a set's name and one or two pairs of row and {what}")
            first = fields % 2
            counts = chosen.admits(line, first - 1)
            for k in range(first, fields, 2):
                value = line.value(k + 1)
                row = self.named(line, k)
                if not counts:
                    continue
                if values.at[row] == values.at[row]:
                    raise line.fault(f"the row {line.quoted(k)} has a second {what}")
                values.at[row] = value
                if not self._is_meaningful(row):
                    raise line.fault(
                        f"the row {line.quoted(k)} cannot have the {what} {line.quoted(k + 1)}: "
                        "an infinite right-hand side can only lift the limit of an L or G row without a range"
                    )
        return False

    def _is_meaningful(self, row: Index) -> Flag:
        side: float = self.side.at[row]
        if not abs(side) >= INFINITE:
            return True
        if self.kind.at[row] == ord("N"):
            return abs(side) < math.inf  # a constant, which may be large
        lifted: Flag = self.kind.at[row] == (ord("L") if side > 0 else ord("G"))
        unranged: Flag = self.range.at[row] != self.range.at[row]
        return lifted and unranged
