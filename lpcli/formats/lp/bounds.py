"""The sections about columns: Bounds, Generals and Binaries.

bound = name "free" | name relation number | number relation name [relation number]
"""

from __future__ import annotations

import math

import cython

if not cython.compiled:
    from lpcli.formats.growing import IndexList, RealList
    from lpcli.formats.lp.rows import INFINITE, LpRows
    from lpcli.formats.lp.tokens import AT_LEAST, AT_MOST, END, EQUAL, HEADER, INFINITY, NAME, RELATION, Tokens
    from lpcli.numeric.arrays import Index


class LpBounds:
    """Reads the bounds. A lower one that the file does not give is NaN. Of two entries for one the last wins."""

    def __init__(self, rows: LpRows) -> None:
        self.rows = rows
        self.lower, self.upper = RealList(), RealList()
        self.general, self.binary = IndexList(), IndexList()  # the columns that those sections list

    def cover_columns(self) -> Index:
        """Make room for every column declared so far, and return their number."""
        while self.lower.size < self.rows.columns.size:
            self.lower.append(math.nan)
            self.upper.append(INFINITY)
        return self.lower.size

    def read_bounds(self, tokens: Tokens) -> None:
        while tokens.kind not in (HEADER, END):
            if tokens.text[tokens.start] == ord(";") and tokens.word() == b";":
                raise tokens.fault("a bound ends without a semicolon")
            if tokens.kind == NAME:
                self._read_from_name(tokens)
            else:
                self._read_from_number(tokens)

    def read_generals(self, tokens: Tokens) -> None:
        while tokens.kind not in (HEADER, END):
            self.general.append(self._take_column(tokens))

    def read_binaries(self, tokens: Tokens) -> None:
        while tokens.kind not in (HEADER, END):
            self.binary.append(self._take_column(tokens))

    def _take_column(self, tokens: Tokens) -> Index:
        if tokens.kind != NAME:
            raise tokens.unexpected("a variable's name")
        column = self.rows.column(tokens)
        self.cover_columns()
        tokens.advance()
        return column

    def _read_from_name(self, tokens: Tokens) -> Index:
        column = self._take_column(tokens)
        if tokens.kind == NAME and tokens.word().lower() == b"free":
            self.lower.at[column] = -INFINITY
            self.upper.at[column] = INFINITY
            return tokens.advance()
        relation = tokens.take_relation("<=, >=, = or 'free' in a bound")
        return self._limit(tokens, column, relation, tokens.take_number("a number as the bound"))

    def _read_from_number(self, tokens: Tokens) -> Index:
        bound = tokens.take_number("a bound such as '1 <= x <= 2'")
        relation = tokens.take_relation("<=, >= or = in a bound, where a variable has no coefficient")
        column = self._take_column(tokens)
        self._limit(tokens, column, AT_LEAST - relation, bound)
        if tokens.kind != RELATION:
            return column
        if relation == EQUAL or tokens.relation != relation:
            raise tokens.fault("the two relations of a bound must both be <= or both be >=")
        tokens.advance()
        return self._limit(tokens, column, relation, tokens.take_number("a number as the bound"))

    def _limit(self, tokens: Tokens, column: Index, relation: Index, bound: float) -> Index:
        if relation != AT_MOST:
            self.lower.at[column] = bound
        if relation != AT_LEAST:
            self.upper.at[column] = bound
        if self.lower.at[column] >= INFINITE or self.upper.at[column] <= -INFINITE:
            raise tokens.fault_in(tokens.previous_number, f"the bound {bound} is infinite and leaves no value")
        return column
