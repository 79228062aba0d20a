"""A set of rows and bounds that cannot hold together."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from lpcli.core.index_ranges import index_ranges
from lpcli.core.model import Model
from lpcli.core.names import Names
from lpcli.numeric.arrays import Indices, positions, reals

Side: TypeAlias = Literal["lower", "upper"]

NOISE = 1e-11  # a bound's multiplier that is this far below its terms is rounding error


class FamilyInConflict(NamedTuple):
    """`count` of a conflict's rows, or of its bounds, belong to this family, which has `size` members in the model."""

    name: str
    kind: Literal["row", "bound"]
    count: int  # type: ignore[assignment]
    size: int
    indices: str


@dataclass(frozen=True, eq=False, repr=False)
class Conflict:
    """`model` holds just these rows and bounds, and no objective. It is `irreducible` if a test of rank confirms that
    it is feasible without any one of them. `families` come with the rarest first, which are the likely cause.
    """

    rows: tuple[str, ...]
    bounds: tuple[tuple[str, Side], ...]
    model: Model
    irreducible: bool
    families: tuple[FamilyInConflict, ...] = ()

    def __repr__(self) -> str:
        return f"<Conflict of {len(self.rows)} rows and {len(self.bounds)} bounds>"

    def as_dict(self) -> dict[str, Any]:
        return {
            "rows": list(self.rows),
            "bounds": list(map(list, self.bounds)),
            "irreducible": self.irreducible,
            "families": [family._asdict() for family in self.families],
        }


class Members(NamedTuple):
    """Some `rows` of a model with their `columns`, and masks of the lower and the upper bounds that belong to them."""

    rows: Indices
    columns: Indices
    has_lower: NDArray[np.bool_]
    has_upper: NDArray[np.bool_]

    @classmethod
    def of_proof(cls, model: Model, y: NDArray[np.float64]) -> "Members":
        """The rows that a Farkas vector adds up, and the bounds that it uses."""
        A = model.matrix
        z, terms = -A.transposed_times(y), A.magnitudes().transposed_times(np.abs(y))
        has_lower = (z > NOISE * terms) & np.isfinite(model.column_lower)
        has_upper = (z < -NOISE * terms) & np.isfinite(model.column_upper)
        return cls(positions(y != 0), positions(terms > 0), has_lower, has_upper)

    @classmethod
    def covering(cls, model: Model, y: NDArray[np.float64]) -> "Members":
        """The same, with every bound that rounding may have hidden from a Farkas vector. These conflict for sure."""
        rows, columns, has_lower, has_upper = cls.of_proof(model, y)
        is_unclear = np.isin(np.arange(model.columns), columns) & ~has_lower & ~has_upper
        has_lower |= is_unclear & np.isfinite(model.column_lower)
        has_upper |= is_unclear & np.isfinite(model.column_upper)
        return cls(rows, columns, has_lower, has_upper)

    @classmethod
    def of_crossed(cls, model: Model, name: str) -> "Members":
        """The row or the column of this name, whose lower limit lies above its upper one."""
        is_crossed = (model.column_lower > model.column_upper) & (np.array(model.column_names, object) == name)
        rows = positions((np.array(model.row_names, object) == name) & (not is_crossed.any()))
        columns = positions(is_crossed | (model.matrix.take_rows(rows).column_lengths() > 0))
        return cls(rows, columns, is_crossed, is_crossed)

    def conflict_in(self, model: Model, irreducible: bool) -> Conflict:
        rows, columns, has_lower, has_upper = self
        part = Model(
            reals(len(columns)),
            model.matrix.take_columns(columns).take_rows(rows),
            model.row_lower[rows],
            model.row_upper[rows],
            np.where(has_lower, model.column_lower, -np.inf)[columns],
            np.where(has_upper, model.column_upper, np.inf)[columns],
            name=f"{model.name}-conflict".lstrip("-"),
            row_names=[model.row_names[i] for i in rows],
            column_names=[model.column_names[j] for j in columns],
        )
        sides: tuple[tuple[Side, Any], ...] = (("lower", has_lower), ("upper", has_upper))
        bounds = tuple((model.column_names[j], side) for j in columns for side, has in sides if has[j])
        families = _families(model.names_of_rows, "row", rows)
        families += _families(model.names_of_columns, "bound", np.concatenate([positions(has) for _, has in sides]))
        return Conflict(part.row_names, bounds, part, irreducible, tuple(sorted(families, key=lambda each: each.count)))


def _families(names: Names, kind: Literal["row", "bound"], members: Indices) -> list[FamilyInConflict]:
    if not len(members):
        return []
    families = names.families
    return [
        FamilyInConflict(name, kind, len(group), families.size_of(group[0]), index_ranges(families.subscripts(group)))
        for name, group in families.grouped(members).items()
    ]
