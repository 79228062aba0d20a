"""The course of an LP file: which kernel takes each section, and the model that they mean."""

import re

import numpy as np

from lpcli.core.errors import ReadError
from lpcli.core.model import Model, Sense
from lpcli.formats.lp import doubts
from lpcli.formats.lp.bounds import LpBounds
from lpcli.formats.lp.dialect import in_dialect
from lpcli.formats.lp.headers import SENSES, UNSUPPORTED, Headers
from lpcli.formats.lp.row_names import row_names
from lpcli.formats.lp.rows import LpRows
from lpcli.formats.lp.tokens import Tokens
from lpcli.formats.source import Source
from lpcli.formats.text import code_page_warnings, decode, quote
from lpcli.numeric.arrays import Reals, reals
from lpcli.numeric.sparse import SparseMatrix

# The model's name, as CPLEX and CLP, Gurobi, GLPK, Pyomo and PuLP put it in a comment.
NAME_COMMENT = re.compile(rb"\\ ?(?:Problem name:|Model )(.*)|\\\* (?:Problem: |Source Pyomo model name=)?(.*) \*\\")
CONSTANT_COMMENT = re.compile(rb"\\\* constant term = (\S+) \*\\")  # GLPK's only record of the constant
SEVERAL_OBJECTIVES = re.compile(rb"[ \t]+multi-objectives", re.IGNORECASE)


def read_lp(source: Source) -> Model:
    """CPLEX allows a name such as `//a`. So that is taken as a comment only if the file cannot be read otherwise."""
    reader = _LpReader(source, slashes_always_comment=False)
    try:
        reader.read()
    except ReadError:
        if reader.dialect.is_generated or not reader.dialect.met_slashes:
            raise
        reader = _LpReader(source, slashes_always_comment=True)
        reader.read()
    source.deadline.check()
    return reader.model()


class _LpReader:
    def __init__(self, source: Source, slashes_always_comment: bool) -> None:
        self.rows = LpRows()
        self.bounds = LpBounds(self.rows)
        self.headers = Headers(self.rows.columns)
        self.dialect, chunks = in_dialect(source.chunks(), slashes_always_comment)
        self.tokens = Tokens(source, chunks, self.dialect, self.headers.header_end)
        self.kernels = {
            "constraints": self.rows.read_constraints,
            "bounds": self.bounds.read_bounds,
            "generals": self.bounds.read_generals,
            "binaries": self.bounds.read_binaries,
        }

    def read(self) -> None:
        tokens = self.tokens
        self._read_sense()
        line, symbol = tokens.number, self.rows.read_objective_name(tokens)
        self.rows.read_objective(tokens)
        while tokens.at_header() and (section := self.headers.section) != "end":
            if section in SENSES:
                raise tokens.fault("a second objective is not supported")
            tokens.advance()
            if section not in UNSUPPORTED:
                self.kernels[section](tokens)
            elif not (tokens.at_header() or tokens.at_end()):
                raise tokens.fault(f"{section} are not supported")
        if tokens.at_header():
            tokens.advance()
        if not tokens.at_end():
            raise tokens.fault("the file goes on after End: move End to the last line, or delete what follows it")
        if symbol and self.rows.columns.find(symbol, 0, len(symbol)) >= 0:
            raise tokens.fault_in(line, _objective_as_variable(decode(symbol)))

    def _read_sense(self) -> None:
        tokens = self.tokens
        tokens.advance()
        if tokens.at_end():
            raise tokens.fault("the file holds no model: it has no Minimize or Maximize")
        if not tokens.at_header() or self.headers.section not in SENSES:
            raise tokens.unexpected("Minimize or Maximize, with no colon after it")
        if SEVERAL_OBJECTIVES.match(tokens.text, tokens.end):
            raise tokens.fault("several objectives are not supported")
        tokens.advance()

    def model(self) -> Model:
        rows, bounds = self.rows, self.bounds
        columns = bounds.cover_columns()
        column_names, names_of_rows = rows.columns.decoded(), row_names(rows)
        starts = np.concatenate((rows.start.array(), [rows.index.size]))
        index, value = rows.index.array(), rows.value.array()
        first = starts[0]
        costs = reals(columns)
        costs[index[:first]] = value[:first]
        integer = np.zeros(columns, bool)
        integer[bounds.general.array()] = integer[bounds.binary.array()] = True
        sense: Sense = "max" if "max" in self.headers.seen else "min"
        return Model(
            costs,
            SparseMatrix(columns, starts - first, index[first:], value[first:]).transpose(),
            rows.lower.array(),
            rows.upper.array(),
            *self._column_bounds(),
            sense=sense,
            constant=rows.objective_constant,
            name=self._name(),
            objective_name=decode(rows.objective_label),
            row_names=names_of_rows,
            column_names=column_names,
            integer=integer,
            warnings=[
                *self._file_warnings(),
                *doubts.operator_warnings(self.tokens),
                *doubts.repeated_label_warnings(rows, names_of_rows),
                *doubts.slashed_label_warnings(rows, self.dialect),
                *doubts.ColumnDoubts(rows, bounds, column_names, self.dialect).warnings(),
            ],
        )

    def _column_bounds(self) -> tuple[Reals, Reals]:
        given, upper, binary = self.bounds.lower.array(), self.bounds.upper.array().copy(), self.bounds.binary.array()
        lower = np.where(np.isnan(given), 0.0, given)
        lower[binary], upper[binary] = np.maximum(lower[binary], 0.0), np.minimum(upper[binary], 1.0)
        return lower, upper

    def _name(self) -> str:
        comments = (comment for comment in self.tokens.comments if not CONSTANT_COMMENT.match(comment))
        match = next(filter(None, map(NAME_COMMENT.match, comments)), None)
        return decode((match[1] or match[2] or b"").strip()) if match else ""

    def _file_warnings(self) -> list[str]:
        warnings = code_page_warnings(self.rows.labels.spellings, self.rows.columns.spellings)
        warnings += [
            f"the objective leaves out the constant {quote(match[1])}, which GLPK wrote only as a comment"
            for match in filter(None, map(CONSTANT_COMMENT.match, self.tokens.comments))
        ]
        warnings += [
            f"{quote(word)} at the start of a line is taken as a keyword, not as the variable: indent a variable"
            for word in self.headers.doubtful
        ]
        if "end" not in self.headers.seen:
            warnings.append("the file has no End: it may be cut off")
        return warnings


def _objective_as_variable(name: str) -> str:
    return (
        f"{quote(name.encode())} names both the objective and a variable: make {quote(name.encode())} the whole "
        f"objective, and add the row {quote(f'{name} = ...'.encode())} and the bound {quote(f'{name} free'.encode())}"
    )
