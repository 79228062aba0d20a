"""The COLUMNS section, straight into a matrix stored by columns."""

from __future__ import annotations

import math

import cython

if not cython.compiled:
    from lpcli.formats.growing import IndexList, RealList
    from lpcli.formats.mps.lines import MpsLines
    from lpcli.formats.mps.rows import MpsRows
    from lpcli.formats.names import NameTable
    from lpcli.numeric.arrays import Flag, Index

INFINITE = math.inf


class MpsColumns:
    """Reads the constraints' entries into `start`, `index` and `value`, and those of N rows into triplets."""

    def __init__(self, rows: MpsRows) -> None:
        self.rows = rows
        self.names = NameTable()
        self.marked = IndexList()  # 1 between INTORG and INTEND
        self.start, self.index, self.value = IndexList(), IndexList(), RealList()
        self.cost_row, self.cost_column, self.cost = IndexList(), IndexList(), RealList()
        self.latest_column = IndexList()  # for each row, the last column with an entry in it
        self.current = b""
        self.marking: Flag = False

    def read_entries(self, line: MpsLines) -> Flag:
        """Take lines `column row value [row value]` until a section header (True) or the chunk's end (False)."""
        while self.latest_column.size < self.rows.names.size:
            self.latest_column.append(-1)
        while line.advance():
            if not line.indented:
                return True
            fields = self.rows.fields_before_comment(line)
            if fields >= 3 and line.initial(1) == ord("'") and self._is_marker(line):
                self._read_marker(line)
                continue
            first = fields % 2
            continues = line.omits_first_name() and self.names.size > 0
            if not 2 <= fields <= 5 or not (first or continues):
                raise line.unexpected("a column's name and one or two pairs of row and coefficient")
            column = self._column(line) if first else self.names.size - 1
            for k in range(first, fields, 2):
                self._add_entry(line, column, k)
        return False

    def _is_marker(self, line: MpsLines) -> bool:
        return line.field(1).upper() == b"'MARKER'" and not line.is_number(2)

    def _read_marker(self, line: MpsLines) -> None:
        word = line.field(2).upper()
        if word not in (b"'INTORG'", b"'INTEND'"):
            raise line.fault(f"the marker {line.quoted(2)} is not supported, only INTORG and INTEND")
        self.marking = word == b"'INTORG'"

    def _column(self, line: MpsLines) -> Index:
        if line.equals(0, self.current):
            return self.names.size - 1
        if line.find(0, self.names) >= 0:
            raise line.fault(f"the column {line.quoted(0)} resumes after another: a column's lines must be together")
        return self.declare(line, 0, self.marking)

    def declare(self, line: MpsLines, k: Index, marked: Flag) -> Index:
        """Begin the column that field k names."""
        self.current = line.field(k)
        self.start.append(self.index.size)
        self.marked.append(marked)
        return line.declare(k, self.names)

    def _add_entry(self, line: MpsLines, column: Index, k: Index) -> Index:
        row = self.rows.named(line, k)
        value = line.value(k + 1)
        if abs(value) == INFINITE:
            raise line.fault(f"the coefficient {line.quoted(k + 1)} is infinite")
        if self.latest_column.at[row] == column:
            raise line.fault(f"the row {line.quoted(k)} has a second entry in this column")
        self.latest_column.at[row] = column
        if self.rows.place.at[row] < 0:
            self.cost_row.append(row)
            self.cost_column.append(column)
            return self.cost.append(value)
        self.index.append(self.rows.place.at[row])
        return self.value.append(value)
