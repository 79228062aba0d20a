"""What a JSON result claims, put in the order of a model."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, TypeVar

import numpy as np

from lpcli.core.model import Model
from lpcli.numeric.arrays import Reals
from lpcli.proof.violations import Violation, beyond

T = TypeVar("T")

BY_ROW = ("activities", "duals", "farkas")  # the other vectors go by column
MAY_LACK_ZEROS = ("farkas", "ray")


class Unfit(Exception):
    """The result cannot even be laid over the model."""

    def __init__(self, where: str, what: str) -> None:
        super().__init__(where, what)
        self.violation = Violation(where, what)


class Claim:
    """`fields` is the result itself, or a part of it such as its certificate."""

    def __init__(self, model: Model, fields: Any, place: str = "") -> None:
        self.model, self._place = model, place
        if not isinstance(fields, Mapping):
            raise Unfit(place.rstrip("."), "is missing")
        self.fields: Mapping[str, Any] = fields

    def has(self, key: str) -> bool:
        return self.fields.get(key) is not None

    def part(self, key: str) -> "Claim":
        return Claim(self.model, self.fields.get(key), f"{self._place}{key}.")

    def names(self, key: str) -> Sequence[str]:
        return self.model.row_names if key in BY_ROW else self.model.column_names

    def number(self, key: str) -> float:
        return self.scalar(key, _double)

    def vector(self, key: str) -> Reals:
        return np.array(self.entries(key, _double), np.float64)

    def scalar(self, key: str, parse: Callable[[Any], T]) -> T:
        return _parsed(self.fields.get(key), self._place + key, parse)

    def entries(self, key: str, parse: Callable[[Any], T]) -> list[T]:
        given, names, place = self.part(key).fields, self.names(key), self._place + key
        for stranger in sorted(given.keys() - set(names)):
            raise Unfit(place, f"names {stranger!r}, which the model does not have")
        default = 0 if key in MAY_LACK_ZEROS else None
        return [_parsed(given.get(name, default), f"{place}[{name!r}]", parse) for name in names]

    def differences(self, key: str, expected: Reals, tolerance: float, sizes: Reals) -> Iterator[Violation]:
        """The entries of a vector that are not the expected ones, relative to these sizes."""
        given = self.vector(key)
        errors = np.where(given == expected, 0.0, np.abs(given - expected) / sizes)
        for k in beyond(errors, tolerance):
            place = f"{self._place}{key}[{self.names(key)[k]!r}]"
            yield Violation(place, f"is {float(given[k])!r}, but should be {float(expected[k])!r}", float(errors[k]))

    def false_crossings(self, crossed: Sequence[int]) -> Iterator[Violation]:
        """Yield the faults of a certificate of crossed bounds, given the variables whose bounds really are crossed."""
        names, given = self.model.column_names + self.model.row_names, self.fields["crossed_bounds"]
        if not (isinstance(given, list) and given):
            raise Unfit(f"{self._place}crossed_bounds", "is no list of names")
        truly = {names[k] for k in crossed}
        yield from (Violation(repr(name), "has no crossed bounds") for name in map(str, given) if name not in truly)

    def require_same_model(self) -> None:
        described, model = self.part("model").fields, self.model
        for size in ("rows", "columns"):
            if described.get(size) != getattr(model, size):
                raise Unfit(
                    "the result", f"is for {described.get(size)} {size}, but the model has {getattr(model, size)}"
                )
        if (sense := described.get("sense")) != model.sense:
            raise Unfit("the result", f"is for the sense {sense!r}, but the model's is {model.sense!r}")


def _parsed(given: Any, place: str, parse: Callable[[Any], T]) -> T:
    if given is None:
        raise Unfit(place, "is missing")
    try:
        return parse(given)
    except (TypeError, ValueError, ArithmeticError):
        raise Unfit(place, f"is not a number, but {given!r:.40}") from None


def _double(given: Any) -> float:
    if isinstance(given, bool) or not math.isfinite(given):
        raise ValueError(given)
    return float(given)
