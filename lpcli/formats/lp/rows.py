"""The objective and the constraints, straight into a matrix stored by rows.

row        = [label] expression relation number | [label] number relation expression [relation number]
expression = [term {sign term}]
term       = {sign} (number | name | number name)
"""

from __future__ import annotations

import cython

from lpcli.core.model import INFINITE_BOUND

if not cython.compiled:
    from lpcli.core.arrays import Flag, Index, Offset
    from lpcli.formats.growing import IndexList, RealList
    from lpcli.formats.lp.tokens import (
        AT_LEAST,
        AT_MOST,
        END,
        EQUAL,
        HEADER,
        INFINITY,
        LABEL,
        NAME,
        NUMBER,
        RELATION,
        SIGN,
        Tokens,
    )
    from lpcli.formats.names import NameTable

INFINITE = INFINITE_BOUND


class Rows:
    """Constraint i begins at entry `start[i]` of `index` and `value`; the objective's entries come before them all.

    Label k belongs to constraint `labelled[k]`. The columns are numbered in order of first appearance.
    """

    def __init__(self) -> None:
        self.columns, self.labels, self.labelled = NameTable(), NameTable(), IndexList()
        self.start, self.index, self.value = IndexList(), IndexList(), RealList()
        self.lower, self.upper = RealList(), RealList()
        self.objective_label = b""
        self.objective_constant = 0.0
        self.latest_entry = IndexList()  # of each column, so that a repeat within a row is found at once
        self.first_entry: Offset = 0  # of the row being read
        self.constant = 0.0  # of the expression last read

    def read_objective(self, tokens: Tokens) -> None:
        if tokens.kind == LABEL:
            self.objective_label = tokens.word()
            tokens.advance()
        self._read_expression(tokens)
        if tokens.kind not in (HEADER, END):
            raise tokens.unexpected("+, - or a line 'Subject To' after the objective's last term")
        if not abs(self.constant) < INFINITY:
            raise tokens.fault("the objective that ends here has an infinite constant")
        self.objective_constant = self.constant

    def read_constraints(self, tokens: Tokens) -> None:
        while tokens.kind not in (HEADER, END):
            self._read_row(tokens)

    def column(self, tokens: Tokens) -> Index:
        """The column that the current token names, declared if it is new."""
        column = self.columns.find(tokens.text, tokens.start, tokens.end)
        if column >= 0:
            return column
        self.latest_entry.append(-1)
        return self.columns.add(tokens.text, tokens.start, tokens.end)

    def _read_row(self, tokens: Tokens) -> Index:
        self.first_entry = self.index.size
        row = self.start.append(self.first_entry)
        self.lower.append(-INFINITY)
        self.upper.append(INFINITY)
        if tokens.kind == LABEL:
            self._take_label(tokens)
        has_terms = self._read_expression(tokens)
        relation = tokens.take_relation("+, -, <=, >= or =")
        if has_terms and self.index.size == self.first_entry:
            self._read_after_limit(tokens, AT_LEAST - relation)
        else:
            self._limit(tokens, relation, tokens.take_number("a number as the right-hand side"))
        if not (tokens.leads or tokens.kind == LABEL):
            raise tokens.unexpected("the row to end after one number on the right")
        return row

    def _take_label(self, tokens: Tokens) -> Index:
        end = tokens.end
        while tokens.text[end - 1] <= ord(" "):
            end -= 1
        if self.labels.find(tokens.text, tokens.start, end) >= 0:
            raise tokens.fault(f"the row {tokens.quoted()} is declared twice")
        self.labels.add(tokens.text, tokens.start, end)
        self.labelled.append(self.start.size - 1)
        return tokens.advance()

    def _read_after_limit(self, tokens: Tokens, relation: Index) -> Index:
        """The rest of a row that began with a number, to which its expression stands in this relation."""
        side = self.constant
        if not self._read_expression(tokens):
            raise tokens.unexpected("a number or a variable")
        if self.index.size == self.first_entry and tokens.kind != RELATION:  # as in `0 >= -1`
            side, self.constant = self.constant, side
            return self._limit(tokens, AT_LEAST - relation, side)
        self._limit(tokens, relation, side)
        if tokens.kind != RELATION:
            return 0
        if relation == EQUAL or tokens.relation != AT_LEAST - relation:
            raise tokens.fault("the two relations of a range must both be <= or both be >=")
        tokens.advance()
        return self._limit(tokens, AT_LEAST - relation, tokens.take_number("a number as the right-hand side"))

    def _limit(self, tokens: Tokens, relation: Index, side: float) -> Index:
        """Limit the current row, moving its expression's constant to the other side."""
        row = self.start.size - 1
        if relation != AT_MOST:
            self.lower.at[row] = tokens.sum(side, -self.constant)
        if relation != AT_LEAST:
            self.upper.at[row] = tokens.sum(side, -self.constant)
        if not (abs(self.constant) < INFINITY and self.lower.at[row] < INFINITE and self.upper.at[row] > -INFINITE):
            raise tokens.fault_in(tokens.previous_number, "an infinite constant or limit leaves the row no value")
        return row

    def _read_expression(self, tokens: Tokens) -> Flag:
        """False if it has no term."""
        self.constant = 0.0
        if tokens.kind not in (SIGN, NUMBER, NAME):
            return False
        while self._read_term(tokens) == SIGN:
            pass
        return True

    def _read_term(self, tokens: Tokens) -> Index:
        """Returns the kind of the token after it."""
        coefficient = tokens.take_sign()
        if tokens.kind == NUMBER:
            coefficient *= tokens.value
            if tokens.advance() != NAME:
                self.constant = tokens.sum(self.constant, coefficient)
                return tokens.kind
        elif tokens.kind != NAME:
            raise tokens.unexpected("a number or a variable after the sign")
        entry = self._add(tokens, coefficient)
        if abs(self.value.at[entry]) == INFINITY:
            raise tokens.fault(f"the coefficient of {tokens.quoted()} is infinite")
        return tokens.advance()

    def _add(self, tokens: Tokens, coefficient: float) -> Index:
        column = self.column(tokens)
        entry: Index = self.latest_entry.at[column]
        if entry >= self.first_entry:
            self.value.at[entry] = tokens.sum(self.value.at[entry], coefficient)
            return entry
        self.latest_entry.at[column] = self.index.append(column)
        return self.value.append(coefficient)
