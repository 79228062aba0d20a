"""The course of an LP file: which kernel takes each section, and the model that they mean."""

import re

import numpy as np

from lpcli.core.arrays import Reals, reals
from lpcli.core.model import Model, Sense
from lpcli.core.sparse import SparseMatrix
from lpcli.core.wording import counted
from lpcli.formats.lp.bounds import Bounds
from lpcli.formats.lp.headers import SENSES, UNSUPPORTED, Headers
from lpcli.formats.lp.rows import Rows
from lpcli.formats.lp.tokens import Tokens
from lpcli.formats.source import Source
from lpcli.formats.text import code_page_warnings, decode, quote

# The model's name, as CPLEX and CLP, Gurobi, GLPK, Pyomo and PuLP put it in a comment.
NAME_COMMENT = re.compile(rb"\\ ?(?:Problem name:|Model )(.*)|\\\* (?:Problem: |Source Pyomo model name=)?(.*) \*\\")
CONSTANT_COMMENT = re.compile(rb"\\\* constant term = (\S+) \*\\")  # GLPK's only record of the constant
SEVERAL_OBJECTIVES = re.compile(rb"[ \t]+multi-objectives", re.IGNORECASE)


def read_lp(source: Source) -> Model:
    reader = _Reader(source)
    reader.read()
    source.deadline.check()
    return reader.model()


class _Reader:
    def __init__(self, source: Source) -> None:
        self.rows = Rows()
        self.bounds = Bounds(self.rows)
        self.headers = Headers(self.rows.columns)
        self.tokens = Tokens(source, self.headers.header_end)
        self.kernels = {
            "constraints": self.rows.read_constraints,
            "bounds": self.bounds.read_bounds,
            "generals": self.bounds.read_generals,
            "binaries": self.bounds.read_binaries,
        }

    def read(self) -> None:
        tokens = self.tokens
        self._read_objective()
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

    def _read_objective(self) -> None:
        tokens = self.tokens
        tokens.advance()
        if tokens.at_end():
            raise tokens.fault("the file holds no model: it has no Minimize or Maximize")
        if not tokens.at_header() or self.headers.section not in SENSES:
            raise tokens.unexpected("Minimize or Maximize, with no colon after it")
        if SEVERAL_OBJECTIVES.match(tokens.text, tokens.end):
            raise tokens.fault("several objectives are not supported")
        tokens.advance()
        self.rows.read_objective(tokens)

    def model(self) -> Model:
        rows, bounds = self.rows, self.bounds
        columns = bounds.cover_columns()
        column_names = rows.columns.decoded()
        starts, index, value = np.append(rows.start.array(), rows.index.size), rows.index.array(), rows.value.array()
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
            row_names=self._row_names(),
            column_names=column_names,
            integer=integer,
            warnings=[*self._file_warnings(), *self._column_warnings(column_names)],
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

    def _row_names(self) -> list[str]:
        """Row k is called `ck` if it has no label, as in CPLEX, with underscores added while that name is taken."""
        labels = self.rows.labels.decoded()
        if len(labels) == self.rows.start.size:
            return labels
        taken = {*labels, decode(self.rows.objective_label)}
        given = dict(zip(self.rows.labelled.array().tolist(), labels, strict=True))
        return [given.get(row) or _unused(f"c{row + 1}", taken) for row in range(self.rows.start.size)]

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

    def _column_warnings(self, names: list[str]) -> list[str]:
        is_unused = np.ones(len(names), bool)
        is_unused[self.rows.index.array()] = False
        is_crossed = np.isnan(self.bounds.lower.array()) & (self.bounds.upper.array() < 0)
        is_bracket = np.array([name[0] == "(" and ")" not in name for name in names], bool)
        kinds = {
            "the lower bound stays 0 for {} with a negative upper bound, which leaves no value": is_crossed,
            "neither the objective nor any row has {} that a later section names": is_unused,
            "brackets are not multiplied out: '(' is part of the name of {}": is_bracket,
        }
        return [
            f"{warning.format(counted(int(chosen.sum()), 'column'))} (first: {quote(names[chosen.argmax()].encode())})"
            for warning, chosen in kinds.items()
            if chosen.any()
        ]


def _unused(name: str, taken: set[str]) -> str:
    while name in taken:
        name += "_"
    return name
