"""An explanation, in tables and sentences."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from lpcli.cli.commands.explain.integer_wording import (
    FIXED,
    WHOLE_STEPS,
    integrality_in_words,
    is_short_of_optimum,
    search_in_words,
)
from lpcli.cli.display.summary import OBJECTIVE_FORMAT, VALUE_FORMAT
from lpcli.cli.display.tables import Table
from lpcli.cli.display.wrapping import wrapped
from lpcli.core.model import Model
from lpcli.core.wording import counted, printable
from lpcli.explanations.conflict import Conflict
from lpcli.explanations.explanation import Explanation, Runaway
from lpcli.explanations.integrality import Integrality
from lpcli.explanations.ranging import Ranging
from lpcli.explanations.relaxation import Relaxation
from lpcli.numeric.arrays import Reals
from lpcli.numeric.sparse import SparseMatrix

WIDTH = 79  # of a line of prose, unless the terminal is narrower
TERMS = 8  # of a constraint, unless everything is to be shown
NAMES = 5  # listed within a sentence


class Reasons:
    """Each table shows its most important lines: at most `max_lines`, or all if that is None."""

    def __init__(self, explanation: Explanation, max_lines: int | None, terminal_width: int | None) -> None:
        self.width = min(WIDTH, terminal_width or WIDTH)
        self.explanation, self.max_lines = explanation, max_lines
        self.result, self.model = explanation.result, explanation.result.model
        self.is_integer = self.result.nodes is not None and self.model.integer_columns > 0

    def tables(self) -> list[Table]:
        explanation, result = self.explanation, self.result
        opening = f"Status: {result.status}."
        if result.status == "optimal" and not is_short_of_optimum(result):
            opening += f" The {self.model.sense}imum is {result.objective:{OBJECTIVE_FORMAT}}."
        if message := explanation.message or result.message:
            opening += f" {message[0].upper()}{message[1:]}."
        if is_short_of_optimum(result):
            opening += f" {search_in_words(result)}"
        found = [self._prose(opening)]
        if explanation.integrality:
            found += self._integrality(explanation.integrality)
        if explanation.ranging:
            found += self._optimum(explanation.ranging)
        if explanation.conflict:
            found += self._conflict(explanation.conflict)
        if explanation.relaxation:
            found.append(self._relaxation(explanation.relaxation))
        if explanation.runaway:
            found.append(self._unbounded_direction(explanation.runaway))
        return found

    def _integrality(self, integrality: Integrality) -> Iterator[Table]:
        yield self._prose(integrality_in_words(self.result, integrality))
        if len(fractional := integrality.fractional):
            whole = [""] * self.model.columns if self.result.x is None else self.result.x
            yield from self._table(
                "Integer columns that the relaxation leaves fractional.",
                ("Column", "Relaxed", "Whole"),
                self.model.column_names,
                (np.asarray(integrality.relaxed.x), whole),
                fractional.tolist(),
            )

    def _optimum(self, ranging: Ranging) -> Iterator[Table]:
        result, model = self.result, self.model
        x, z, activities, y = map(np.asarray, (result.x, result.reduced_costs, result.activities, result.duals))
        binding, slack, blocked = ranging.binding, np.abs(ranging.limits - activities), ranging.blocked
        if self.is_integer:
            yield self._prose(FIXED)
        yield from self._table(
            "Binding constraints. The price is the change of the objective for each unit that the limit rises, while "
            "the limit stays in its range.",
            ("Row", "Limit", "Price", "From", "To", "Price holds"),
            model.row_names,
            (ranging.limits, y, *ranging.rhs.T, ranging.one_sided),
            _ranked(np.abs(y) * np.maximum(np.abs(activities), 1), binding),
        )
        if blocked.any():
            yield self._prose(
                "The optimum is degenerate: more limits meet in it than are needed to fix it. A marked price is "
                "one-sided. It is sure to hold only if its limit moves the way shown; 'degenerate' means neither way."
            )
        yield from self._table(
            "Constraints with room, the tightest first. They have no price while the limit stays in its range.",
            ("Row", "Activity", "Limit", "Slack", "From", "To"),
            model.row_names,
            (activities, ranging.limits, slack, *ranging.rhs.T),
            _ranked(-slack / (1 + np.abs(activities)), ~binding),
        )
        yield from self._table(
            "Variables. The reduced cost is the change of the objective for each unit that one at a bound is pushed "
            "up. The plan stays optimal while one cost stays in its range.",
            ("Column", "Value", "Reduced cost", "Cost", "From", "To"),
            model.column_names,
            (x, z, model.c, *map(self._without_fixed_columns, ranging.costs.T)),
            np.lexsort((np.abs(z), -np.abs(model.c * x))).tolist(),
        )
        if tied := [(model.column_names + model.row_names)[k] for k in np.flatnonzero(ranging.tied)]:
            more = f" and {len(tied) - NAMES:,} more" if len(tied) > NAMES else ""
            yield self._prose(
                f"The optimum may not be unique: {', '.join(tied[:NAMES])}{more} can leave a limit at no cost."
            )
        elif not self.is_integer:
            yield self._prose("The optimum is unique.")

    def _without_fixed_columns(self, ends: Reals) -> Reals | list[str]:
        """The cost of a fixed integer column has no range worth showing."""
        if not self.is_integer:
            return ends
        return ["" if is_fixed else _number(end) for end, is_fixed in zip(ends, self.model.integer, strict=True)]

    def _conflict(self, conflict: Conflict) -> Iterator[Table]:
        part, by_rows = conflict.model, conflict.model.matrix.transpose()
        members = " and ".join(
            counted(len(kind), noun) for kind, noun in ((conflict.rows, "row"), (conflict.bounds, "bound")) if kind
        )
        claim = (
            "Without any one of them, some point does." if conflict.irreducible else "Some of them may not be needed."
        )
        yield self._prose(f"No point satisfies this set of {members}. {claim} -o FILE.lp writes it as a model.")
        rows = [_constraint(part, by_rows, i, self.max_lines and TERMS) for i in range(part.rows)[: self.max_lines]]
        yield from self._listed(("Row", "Constraint"), part.row_names, rows)
        place = {name: j for j, name in enumerate(part.column_names)}
        bounds = [
            f">= {_number(part.column_lower[place[name]])}"
            if side == "lower"
            else f"<= {_number(part.column_upper[place[name]])}"
            for name, side in conflict.bounds[: self.max_lines]
        ]
        yield from self._listed(("Column", "Bound"), [name for name, _ in conflict.bounds], bounds)

    def _relaxation(self, relaxation: Relaxation) -> Table:
        changes, total = relaxation.changes, _number(relaxation.total)
        feasible = "feasible, with fractions allowed," if self.is_integer else "feasible"
        title = f"The smallest relaxation that makes the model {feasible} moves limits by {total} in all."
        rows = [
            (c.name, c.side, _number(c.old), _number(c.new), _number(c.new - c.old)) for c in changes[: self.max_lines]
        ]
        header = ("Name", "Limit", "From", "To", "Change") if rows else None
        return Table(header, rows, numeric=True, titles=[*wrapped(title, self.width), *self._omission(len(changes))])

    def _unbounded_direction(self, runaway: Runaway) -> Table:
        model, direction = self.model, runaway.direction
        (table,) = self._table(
            "Nothing stops these variables when they move together from a feasible point. With each step the objective "
            f"{'rises' if runaway.gain > 0 else 'falls'} by {_number(abs(runaway.gain))}. A bound or a row is missing."
            + (f" {WHOLE_STEPS}" if self.is_integer else ""),
            ("Column", "Start", "Each step", "Objective each step"),
            model.column_names,
            (np.asarray(self.result.x), direction, model.c * direction),
            _ranked(np.abs(direction) * (1 + np.abs(model.c)), direction != 0),
        )
        return table

    def _table(
        self,
        title: str,
        header: Sequence[str],
        names: Sequence[str],
        columns: Sequence[Reals | list[str]],
        order: list[int],
    ) -> Iterator[Table]:
        """A column that is blank in all the lines shown is left out."""
        rows = [(names[k], *(_number(column[k]) for column in columns)) for k in order[: self.max_lines]]
        if rows:
            used = [0, *(k for k in range(1, len(header)) if any(row[k] for row in rows))]
            table = Table([header[k] for k in used], [[row[k] for k in used] for row in rows], numeric=True)
            yield replace(table, titles=[*wrapped(title, self.width), *self._omission(len(order))])

    def _listed(self, header: Sequence[str], names: Sequence[str], texts: Sequence[str]) -> Iterator[Table]:
        if texts:
            yield Table(header, list(zip(names, texts, strict=False)), titles=self._omission(len(names)))

    def _prose(self, text: str) -> Table:
        return Table(None, [], titles=wrapped(printable(text), self.width))

    def _omission(self, lines: int) -> list[str]:
        is_cut = self.max_lines is not None and lines > self.max_lines
        return [f"The first {self.max_lines} of {lines:,}; --top N, --all or --json shows more."] if is_cut else []


def _ranked(importance: Reals, among: np.typing.NDArray[np.bool_]) -> list[int]:
    places = np.flatnonzero(among)
    order: list[int] = places[np.argsort(-importance[places], kind="stable")].tolist()
    return order


def _constraint(model: Model, by_rows: SparseMatrix, row: int, max_terms: int | None) -> str:
    entries = range(by_rows.indptr[row], by_rows.indptr[row + 1])
    terms = [_term(by_rows.data[p], model.column_names[by_rows.indices[p]]) for p in entries[:max_terms]]
    rest = f" + ... ({len(entries) - len(terms):,} more)" if len(terms) < len(entries) else ""
    total = (" ".join(terms).removeprefix("+ ") or "0") + rest
    lower, upper = model.row_lower[row], model.row_upper[row]
    if lower == upper or np.isinf(upper):
        return f"{total} {'=' if lower == upper else '>='} {_number(lower)}"
    return f"{total} <= {_number(upper)}" if np.isinf(lower) else f"{_number(lower)} <= {total} <= {_number(upper)}"


def _term(coefficient: float, name: str) -> str:
    size = "" if abs(coefficient) == 1 else f"{_number(abs(coefficient))} "
    return f"{'-' if coefficient < 0 else '+'} {size}{name}"


def _number(value: float | str) -> str:
    return value if isinstance(value, str) else format(value + 0.0, VALUE_FORMAT)
