"""Read the segments of an .nl file into a model. Whatever is not linear is refused, by its name."""

import math
from array import array
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from lpcli.core.decimals import decimal_sum
from lpcli.core.model import Model, Sense, SpareObjective
from lpcli.core.wording import counted
from lpcli.formats.nl.header import NlHeader, read_header
from lpcli.formats.nl.names import names_beside
from lpcli.formats.nl.records import CUT_OFF, records_of
from lpcli.formats.source import Source
from lpcli.numeric.arrays import Reals, reals
from lpcli.numeric.sparse import SparseMatrix, from_entries

CONSTANTS = {"n": "d", "s": "h", "l": "i"}  # the letters that begin one, with their layouts
OPERATIONS = "ovfh"  # those that begin any other expression
COMPLEMENTARITY = "5"  # among the kinds of limit
REAL_SUFFIX = 4  # the flag in a suffix's kind
ONLY_LINEAR = "lpcli takes only linear models"


class NlFile(NamedTuple):
    """`start` has the initial values that the file gives, and NaN for the others."""

    model: Model
    header: NlHeader
    start: Reals


def read_nl(source: Source, objective: int = 0) -> NlFile:
    """The model has the objective of this number, or none if the file has no such. The others are spare ones."""
    content = source.content()
    reader = _NlReader(content, read_header(content, source.name), source)
    reader.read_segments()
    return NlFile(reader.model(objective), reader.header, reader.start)


class _NlReader:
    def __init__(self, content: bytes, header: NlHeader, source: Source) -> None:
        self.header, self._source = header, source
        self._records, self._names = records_of(content, header, source), names_beside(source.name, header)
        self.start = reals(header.columns, math.nan)
        self._limits: dict[str, Reals] = {}  # by the letter of their segment
        self._entries = array("i"), array("i"), array("d")
        self._has_terms = bytearray(header.rows)
        self._row_constants, self._constants = reals(header.rows), [0.0] * header.objectives
        self._senses: list[Sense] = ["min"] * header.objectives
        self._costs: list[dict[int, float]] = [{} for _ in range(header.objectives)]

    def read_segments(self) -> None:
        segments: dict[str, Callable[[], None]] = {
            "C": self._constraint, "O": self._objective, "J": self._row, "G": self._gradient,
            "r": self._row_limits, "b": self._column_limits, "x": self._initial_values, "d": self._initial_duals,
            "k": self._column_counts, "K": self._column_counts, "S": self._suffix,
            "V": self._refuse_nonlinear_part, "F": self._refuse_nonlinear_part, "L": self._refuse_logic,
        }  # fmt: skip
        while letter := self._records.letter():
            self._source.deadline.check()
            if letter not in segments:
                raise self._records.fault(f"no segment of an .nl file begins with {letter!r}")
            segments[letter]()
        self._require_all()

    def model(self, chosen: int) -> Model:
        header, names, c = self.header, self._names, reals(self.header.columns)
        objective: dict[str, Any] = {}
        if 0 <= chosen < header.objectives:
            c[list(self._costs[chosen])] = list(self._costs[chosen].values())
            objective = {"sense": self._senses[chosen], "constant": self._constants[chosen]}
            objective["objective_name"] = names.objectives[chosen]
        spare = {name: self._spare(k) for k, name in enumerate(names.objectives) if k != chosen}
        if spare and objective:
            others = counted(len(spare), "other objective")
            names.warnings.append(
                f"the objective is {names.objectives[chosen]!r}: ignored {others}, except as a further one"
            )
        model = Model(
            c,
            self._matrix(),
            *self._limits_less_constants(),
            *self._limits.get("b", np.empty((2, 0))),
            row_names=names.rows,
            column_names=names.columns,
            integer=np.arange(header.columns) >= header.columns - header.integers,
            warnings=names.warnings,
            **objective,
        )
        model.spare_objectives = spare
        return model

    def _constraint(self) -> None:
        row = self._position("constraint", self.header.rows, *self._records.fields("i"))
        self._row_constants[row] = self._constant(f"the constraint {self._names.rows[row]}")

    def _objective(self) -> None:
        number, maximises = self._records.fields("ii")
        self._position("objective", self.header.objectives, number)
        self._senses[number] = "max" if maximises else "min"
        self._constants[number] = self._constant(f"the objective {self._names.objectives[number]}")

    def _constant(self, owner: str) -> float:
        """The part of a constraint or an objective beside its linear terms."""
        letter = self._records.letter()
        if letter in CONSTANTS:
            return self._finite(*self._records.fields(CONSTANTS[letter]))
        if letter and letter in OPERATIONS:
            raise self._records.fault(f"{owner} is not linear, and {ONLY_LINEAR}")
        raise self._records.fault(f"expected an expression for {owner}" if letter else CUT_OFF)

    def _row(self) -> None:
        row, count = self._records.fields("ii")
        self._position("constraint", self.header.rows, row)
        if self._has_terms[row]:
            raise self._records.fault(f"the terms of the constraint {self._names.rows[row]} are given twice")
        self._has_terms[row], terms, (rows, columns, values) = True, self._terms(count), self._entries
        rows.extend([row] * len(terms))
        columns.extend(terms)
        values.extend(terms.values())

    def _gradient(self) -> None:
        number, count = self._records.fields("ii")
        self._costs[self._position("objective", self.header.objectives, number)] = self._terms(count)

    def _initial_values(self) -> None:
        for column, value in self._terms(*self._records.fields("i")).items():
            self.start[column] = value

    def _initial_duals(self) -> None:
        self._skip(self._records.fields("i")[0], "id")

    def _column_counts(self) -> None:
        self._skip(self._records.fields("i")[0], "i")

    def _suffix(self) -> None:
        kind, count = self._records.fields("ii")
        if self._records.name() == b"sosno":
            raise self._records.fault("the model has special ordered sets, which lpcli cannot keep")
        self._skip(count, "id" if kind & REAL_SUFFIX else "ii")

    def _row_limits(self) -> None:
        self._limits["r"] = self._read_limits(self._names.rows)

    def _column_limits(self) -> None:
        self._limits["b"] = self._read_limits(self._names.columns)

    def _read_limits(self, names: list[str]) -> Reals:
        limits = [self._limit(name) for name in self._source.deadline.paced(names)]
        return np.array(limits, float).reshape(len(names), 2).T

    def _limit(self, name: str) -> tuple[float, ...]:
        match kind := self._records.letter():
            case "0":
                return self._records.fields("dd")
            case "1":
                return -math.inf, *self._records.fields("d")
            case "2":
                return *self._records.fields("d"), math.inf
            case "3":
                return -math.inf, math.inf
            case "4":
                return 2 * self._records.fields("d")
        if kind == COMPLEMENTARITY:
            raise self._records.fault(f"the constraint {name} is a complementarity, and {ONLY_LINEAR}")
        raise self._records.fault(f"expected the limits of {name}" if kind else CUT_OFF)

    def _refuse_nonlinear_part(self) -> None:
        """A defined variable or an imported function comes before its users, and the nonlinear rows come first."""
        names = self._names
        owners = [f"the constraint {name}" for name in names.rows[: min(self.header.nonlinear_rows, 1)]]
        owners += [f"the objective {name}" for name in names.objectives] + ["the model"]
        raise self._records.fault(f"{owners[0]} is not linear, and {ONLY_LINEAR}")

    def _refuse_logic(self) -> None:
        raise self._records.fault(f"the model has logical constraints, and {ONLY_LINEAR}")

    def _terms(self, count: int) -> dict[int, float]:
        terms = {}
        for _ in self._source.deadline.paced(range(count)):
            column, value = self._records.record("id")
            if self._position("variable", self.header.columns, column) in terms:
                raise self._records.fault(f"the variable {self._names.columns[column]} is given twice")
            terms[column] = self._finite(value)
        return terms

    def _skip(self, count: int, layout: str) -> None:
        for _ in self._source.deadline.paced(range(count)):
            self._records.record(layout)

    def _position(self, kind: str, count: int, number: int) -> int:
        if not 0 <= number < count:
            raise self._records.fault(f"there is no {kind} {number}: the header counts {count:,}, from 0")
        return number

    def _finite(self, value: float) -> float:
        if not math.isfinite(value):
            raise self._records.fault(f"expected a finite number, but found {value}")
        return float(value)

    def _require_all(self) -> None:
        """The format has no mark at its end, so only the header's counts can show that a file is whole."""
        header, costs = self.header, sum(map(len, self._costs))
        if header.has_nonlinear_integers:
            self._refuse_nonlinear_part()
        for letter, count, kind in (("b", header.columns, "variables"), ("r", header.rows, "constraints")):
            if count and letter not in self._limits:
                raise self._records.fault(f"{CUT_OFF}: the limits of its {kind} are missing")
        if (len(self._entries[0]), costs) != (header.entries, header.costs):
            found, promised = len(self._entries[0]) + costs, header.entries + header.costs
            raise self._records.fault(
                f"{CUT_OFF} or damaged: it has {found:,} of the {promised:,} terms that its header counts"
            )

    def _matrix(self) -> SparseMatrix:
        rows, columns, values = map(np.asarray, self._entries)
        return from_entries(self.header.rows, self.header.columns, rows, columns, values)

    def _limits_less_constants(self) -> Reals:
        limits, decimals = self._limits.get("r", np.empty((2, 0))), self._source.decimals
        for row in np.flatnonzero(self._row_constants):
            for side in limits:
                terms = float(side[row]), -float(self._row_constants[row])
                side[row] = decimals.add(*terms) if decimals else decimal_sum(terms)
        return limits

    def _spare(self, number: int) -> SpareObjective:
        costs = {self._names.columns[column]: cost for column, cost in self._costs[number].items() if cost}
        return SpareObjective(costs, self._constants[number])
