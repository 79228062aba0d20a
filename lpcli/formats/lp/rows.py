"""The objective and the constraints, straight into a matrix stored by rows.

row        = [label] expression relation expression | [label] number relation expression [relation number]
expression = [term {sign term}]
term       = {sign} (number | name | number ["*"] name)

An expression on the right ends with its line, unless a sign ends the line: the next row may begin with any term.
"""

from __future__ import annotations

import re

import cython

from lpcli.core.inputs import INFINITE_BOUND
from lpcli.formats.lp.tokens import PRODUCTS
from lpcli.formats.text import decode

if not cython.compiled:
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
        TIMES,
        Tokens,
    )
    from lpcli.formats.names import NameTable
    from lpcli.numeric.arrays import Flag, Index, Offset

INFINITE = INFINITE_BOUND
LAST_LINE = 2**31 - 1  # that an Index can hold
RELATION_IN_LINE = re.compile(rb"[^\n\\<>=]*+[<>=]")
EQUALS_SIGN = re.compile(rb"[ \t]*=(?![<>=])")


class LpRows:
    """Constraint i begins at entry `start[i]` of `index` and `value`; the objective's entries come before them all.

    Label k belongs to constraint `labelled[k]`. Constraint `repeating[k]` has label `repeated_label[k]` too.
    The columns are numbered in order of first appearance.
    """

    def __init__(self) -> None:
        self.columns, self.labels, self.labelled = NameTable(), NameTable(), IndexList()
        self.repeating, self.repeated_label = IndexList(), IndexList()
        self.first_repeat_line: Offset = 0
        self.first_line = IndexList()  # of each column
        self.moved = IndexList()  # the column of each entry that comes from the right of its row
        self.start, self.index, self.value = IndexList(), IndexList(), RealList()
        self.lower, self.upper = RealList(), RealList()
        self.objective_label = b""
        self.objective_constant = 0.0
        self.latest_entry = IndexList()  # of each column, so that a repeat within a row is found at once
        self.first_entry: Offset = 0  # of the row being read
        self.constant = 0.0  # of the expression last read

    def read_objective_name(self, tokens: Tokens) -> bytes:
        """Take a label, and the `z =` of `max z = 3 x`. Returns that z, or nothing."""
        symbol = b""
        if tokens.kind == LABEL:
            self.objective_label = tokens.word()
            tokens.advance()
        if tokens.kind == NAME and EQUALS_SIGN.match(tokens.text, tokens.end):
            symbol = tokens.word()
            self.objective_label = self.objective_label or symbol
            tokens.advance()
            tokens.advance()
        return symbol

    def read_objective(self, tokens: Tokens) -> None:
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
        self.first_line.append(min(tokens.number, LAST_LINE))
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
            self._limit(tokens, relation, self._read_right_side(tokens))
        if not (tokens.leads or tokens.kind == LABEL):
            raise tokens.unexpected("the row to end after its right-hand side")
        return row

    def _take_label(self, tokens: Tokens) -> Index:
        end = tokens.end
        while tokens.text[end - 1] <= ord(" "):
            end -= 1
        label = self.labels.find(tokens.text, tokens.start, end)
        if label < 0:
            self.labels.add(tokens.text, tokens.start, end)
            self.labelled.append(self.start.size - 1)
        else:
            self.first_repeat_line = self.first_repeat_line or tokens.number
            self.repeating.append(self.start.size - 1)
            self.repeated_label.append(label)
        return tokens.advance()

    def _read_right_side(self, tokens: Tokens) -> float:
        """Move its variables to the left, and return the sum of its numbers."""
        side = 0.0
        has_variable: Flag = False
        while True:
            factor = tokens.take_sign()
            has_number: Flag = tokens.kind == NUMBER
            if has_number:
                factor *= tokens.value
                tokens.advance()
            is_term: Flag = not has_number or self._take_times(tokens) or (tokens.kind == NAME and not tokens.leads)
            if is_term:
                self._move_left(tokens, factor)
                has_variable = True
            else:
                side = tokens.sum(side, factor) if side else factor
            if tokens.kind != SIGN or tokens.leads:
                break
        if has_variable:
            self._check_end_of_variables(tokens)
        return side

    def _check_end_of_variables(self, tokens: Tokens) -> None:
        """Refuse what would pass for the next row, but may be more of this one."""
        if tokens.kind == RELATION:
            raise tokens.fault("a row with two relations must have numbers at both ends")
        if tokens.kind == SIGN and not RELATION_IN_LINE.match(tokens.text, tokens.start):
            raise tokens.fault("to continue a right-hand side, put this sign at the end of the line before")

    def _move_left(self, tokens: Tokens, coefficient: float) -> Index:
        """A new name must begin with a letter: `4;`, `50%` and `$100` are meant as numbers."""
        is_new: Flag = tokens.kind == NAME and self.columns.find(tokens.text, tokens.start, tokens.end) < 0
        if tokens.kind != NAME or (is_new and not decode(tokens.word())[0].isalpha()):
            raise tokens.unexpected("a plain number or a variable on the right of the row")
        entries: Offset = self.index.size
        entry = self._add(tokens, -coefficient)
        if entry >= entries:
            self.moved.append(self.index.at[entry])
        return tokens.advance()

    def _take_times(self, tokens: Tokens) -> Flag:
        """Pass a `*` after a number, if there is one. A name must follow it."""
        if tokens.kind != TIMES:
            return False
        if tokens.advance() != NAME:
            raise tokens.fault(PRODUCTS)
        return True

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
            if tokens.advance() != NAME and not self._take_times(tokens):
                self.constant = tokens.sum(self.constant, coefficient)
                return tokens.kind
        elif tokens.kind != NAME:
            raise tokens.unexpected("a number or a variable after the sign")
        self._add(tokens, coefficient)
        return tokens.advance()

    def _add(self, tokens: Tokens, coefficient: float) -> Index:
        column = self.column(tokens)
        entry: Index = self.latest_entry.at[column]
        if entry >= self.first_entry:
            self.value.at[entry] = tokens.sum(self.value.at[entry], coefficient)
        else:
            entry = self.latest_entry.at[column] = self.index.append(column)
            self.value.append(coefficient)
        if abs(self.value.at[entry]) == INFINITY:
            raise tokens.fault(f"the coefficient of {tokens.quoted()} is infinite")
        return entry
