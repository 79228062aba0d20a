"""The constraints that make a linopy model infeasible, under their names and coordinates."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, NamedTuple

import linopy
import numpy as np

from lpcli.core.draft.draft import Draft
from lpcli.core.result import Certificate, Result
from lpcli.core.status import Status, Stopped
from lpcli.explanations.conflict import conflict_of_proof, find_conflict
from lpcli.explanations.explanation import solve_auxiliary
from lpcli.numeric.arrays import positions
from lpcli.system.deadline import Deadline

MOST_SHOWN = 30  # constraints, and as many bounds: a screenful


class Member(NamedTuple):
    """One constraint, or with `side` the "lower" or "upper" bound of one variable. `label` is linopy's."""

    name: str
    coordinates: dict[str, Any]
    label: int
    side: str | None = None

    def __str__(self) -> str:
        return f"{self.name}[{', '.join(map(str, self.coordinates.values()))}]" if self.coordinates else self.name


@dataclass(frozen=True)
class Conflict:
    """Constraints and bounds that cannot hold together. If it is `irreducible`, they can without any one of them."""

    constraints: tuple[Member, ...]
    bounds: tuple[Member, ...]
    irreducible: bool
    text: str = field(repr=False)

    def __str__(self) -> str:
        return self.text


def conflict_in(
    model: linopy.Model, matrices: Any, result: Result, deadline: Deadline, threads: int | None
) -> Conflict:
    rows, sides, irreducible = _search(result, deadline, threads)
    constraints = tuple(_member(model.constraints, matrices.clabels[i]) for i in rows)
    bounds = tuple(_member(model.variables, matrices.vlabels[j], side) for j, side in sides)
    lines = ["The model is infeasible. These cannot hold together:"]
    lines += model.constraints.format_labels([member.label for member in constraints[:MOST_SHOWN]]).splitlines()
    lines += [*_rest(constraints, "constraints"), *(_bound_line(model, bound) for bound in bounds[:MOST_SHOWN])]
    return Conflict(constraints, bounds, irreducible, "\n  ".join([*lines, *_rest(bounds, "bounds")]))


def _search(result: Result, deadline: Deadline, threads: int | None) -> tuple[list[int], list[tuple[int, str]], bool]:
    """The positions of the members. Only the rows of the proof are searched, which in a large model are few.

    If the time runs out, the members are those of the proof.
    """
    model, farkas = result.model, result.certificate.farkas if result.certificate else None
    if farkas is not None:
        part = Draft(model)
        part.rows.delete(positions(farkas == 0))
        part.columns.delete(positions(model.matrix.take_rows(positions(farkas != 0)).column_lengths() == 0))
        result = replace(result, model=model.variant(**part.changes()), certificate=Certificate(farkas[farkas != 0]))
    try:
        with deadline.catching_interrupts(), np.errstate(all="ignore"):
            found = find_conflict(result, partial(solve_auxiliary, deadline, threads=threads), deadline)
    except Stopped as stop:
        if stop.status == Status.INTERRUPTED:
            raise KeyboardInterrupt from None
        found = conflict_of_proof(result)
    row_at, column_at = model.names_of_rows.positions, model.names_of_columns.positions
    sides: list[tuple[int, str]] = [(column_at[name], side) for name, side in found.bounds]
    return [row_at[name] for name in found.rows], sides, found.irreducible


def _member(groups: Any, label: Any, side: str | None = None) -> Member:
    name, coordinates = groups.get_label_position(int(label))
    return Member(name, coordinates, int(label), side)


def _bound_line(model: linopy.Model, bound: Member) -> str:
    variable = model.variables[bound.name]
    limits, sign = (variable.lower, "≥") if bound.side == "lower" else (variable.upper, "≤")
    return f"{bound} {sign} {limits.values.flat[bound.label - variable.range[0]]:.12g}"


def _rest(members: Sequence[Member], kind: str) -> list[str]:
    return [f"and {len(members) - MOST_SHOWN:,} more {kind}"] if len(members) > MOST_SHOWN else []
