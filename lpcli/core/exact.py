"""The proof that `exact=True` adds to a result."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from lpcli.core.model import Model

if TYPE_CHECKING:
    from fractions import Fraction


@dataclass(frozen=True, eq=False, repr=False)
class Exact:
    """An optimum has `objective`, `x` and `duals`; an unbounded model `x` and `ray`; an infeasible one `farkas`, or
    the names of its `crossed_bounds`. Each has the order and the signs of the result's array of that name.
    """

    objective: "Fraction | None" = None
    x: "tuple[Fraction, ...] | None" = None
    duals: "tuple[Fraction, ...] | None" = None
    ray: "tuple[Fraction, ...] | None" = None
    farkas: "tuple[Fraction, ...] | None" = None
    crossed_bounds: tuple[str, ...] = ()

    def as_dict(self, model: Model) -> dict[str, Any]:
        fields = {
            "objective": None if self.objective is None else fraction_text(self.objective),
            "values": _by_name(model.column_names, self.x, with_zeros=True),
            "duals": _by_name(model.row_names, self.duals, with_zeros=True),
            "ray": _by_name(model.column_names, self.ray, with_zeros=False),
            "farkas": _by_name(model.row_names, self.farkas, with_zeros=False),
            "crossed_bounds": list(self.crossed_bounds) or None,
        }
        return {key: value for key, value in fields.items() if value is not None}


def fraction_text(number: "Fraction") -> str:
    """Write a fraction as text. `str` would refuse integers of over 4,300 digits."""
    from gmpy2 import mpz

    return f"{mpz(number.numerator)}/{mpz(number.denominator)}".removesuffix("/1")


def _by_name(names: Sequence[str], vector: "Sequence[Fraction] | None", with_zeros: bool) -> dict[str, str] | None:
    if vector is None:
        return None
    return {name: fraction_text(value) for name, value in zip(names, vector, strict=True) if value or with_zeros}
