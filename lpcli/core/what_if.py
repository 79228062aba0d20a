"""Changes that are made to a model by pattern: of limits, costs and bounds, or the removal of rows or columns."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from lpcli.core import inputs
from lpcli.core.amounts import Amount
from lpcli.core.draft.draft import Draft
from lpcli.core.errors import ModelError, OptionError
from lpcli.core.model import Model
from lpcli.core.patterns import COLUMNS_FIRST, ROWS_FIRST, Kind, Matched, matched, names_of
from lpcli.core.wording import counted
from lpcli.numeric.arrays import Reals

# For each kind of change, where its pattern is sought.
KINDS: dict[str, tuple[Kind, ...]] = {
    "rhs": ("row",),
    "cost": ("column",),
    **dict.fromkeys(("lower", "upper", "fix"), COLUMNS_FIRST),
    "drop": ROWS_FIRST,
}


class WhatIf(NamedTuple):
    """One change, as the user gave it. `kind` is one of `KINDS`, and "drop" has no value."""

    kind: str
    pattern: str
    value: str = ""

    def __str__(self) -> str:
        return " ".join(filter(None, self))

    @classmethod
    def checked(cls, kind: str, pattern: object, value: object = None) -> "WhatIf":
        if not isinstance(pattern, str):
            raise OptionError(f"{kind} takes a name or a pattern, not {pattern!r}")
        try:
            if kind != "drop":
                Amount.of(value)
        except OptionError as fault:
            raise OptionError(f"{kind} {pattern}: {fault}") from None
        return cls(kind, pattern, "" if kind == "drop" else str(value))


def what_ifs_among(keywords: Mapping[str, Any]) -> Iterator[WhatIf]:
    """The changes that keywords such as `rhs={"labour": 288}` and `drop=["paint"]` ask for, in their order."""
    for kind, given in keywords.items():
        if kind == "drop":
            yield from (WhatIf.checked(kind, pattern) for pattern in one_or_many(kind, given))
        elif kind in KINDS:
            yield from (WhatIf.checked(kind, *pair) for pair in pairs(kind, given))


def one_or_many(keyword: str, given: Any) -> list[Any]:
    if given is not None and not isinstance(given, Iterable):
        raise OptionError(f"{keyword} takes a pattern or a list of them, not {given!r}")
    return [] if given is None else [given] if isinstance(given, str) else list(given)


def pairs(keyword: str, given: Any) -> list[tuple[Any, Any]]:
    """The entries of a mapping from patterns to values, or of a list of such pairs."""
    entries = list(given.items()) if hasattr(given, "items") else one_or_many(keyword, given)
    if not all(isinstance(entry, tuple | list) and len(entry) == 2 for entry in entries):
        raise OptionError(f"{keyword} takes a mapping from patterns to values, not {given!r}")
    return [(pattern, value) for pattern, value in entries]


def changed(model: Model, what_ifs: Iterable[WhatIf], tell: Callable[[str], object] | None = None) -> Model:
    """The model after these changes. `tell` gets a line on how much each has matched."""
    decimals = model.decimals
    for what_if in what_ifs:
        try:
            match = matched(model, what_if.pattern, KINDS[what_if.kind])
            model = model.variant(**_attributes(model, what_if, match))
        except (OptionError, ModelError) as fault:
            raise OptionError(f"{what_if}: {fault}") from None
        model.decimals = decimals
        if tell:
            tell(f"Changed {counted(len(match.places), match.kind)}: {what_if}")
    return model


def _attributes(model: Model, what_if: WhatIf, match: Matched) -> dict[str, Any]:
    """Those of the model that the change replaces."""
    kind, places = match
    if what_if.kind == "drop":
        draft = Draft(model)
        (draft.rows if kind == "row" else draft.columns).delete(places)
        return draft.changes()
    amount = Amount.of(what_if.value)
    if what_if.kind == "cost":
        c = model.c.copy()
        c[places] = inputs.finite_vector("a cost", amount.applied_to(c[places]), None)
        return {"c": c}
    lower, upper = (getattr(model, f"{kind}_{side}").copy() for side in ("lower", "upper"))
    limits = _Limits(lower[places], upper[places], lambda k: f"the {kind} {names_of(model, kind).all[places[k]]!r}")
    new_lower, new_upper = getattr(limits, f"with_{what_if.kind}")(amount)
    lower[places] = inputs.lower_bounds("a lower limit", new_lower, len(places))
    upper[places] = inputs.upper_bounds("an upper limit", new_upper, len(places))
    return {f"{kind}_lower": lower, f"{kind}_upper": upper}


class _Limits(NamedTuple):
    """The limits of the rows or columns that a pattern has matched. Each `with_` method returns their new ones."""

    lower: Reals
    upper: Reals
    name: Callable[[int], str]

    def with_rhs(self, amount: Amount) -> tuple[Reals, Reals]:
        """Each finite limit changes. Those of a range cannot both be set to one value."""
        has_lower, has_upper = np.isfinite(self.lower), np.isfinite(self.upper)
        if not (has_lower | has_upper).any():
            raise OptionError(f"{self.name(0)} has no limit; give it one with lower or upper")
        if not amount.is_relative and (is_range := has_lower & has_upper & (self.lower != self.upper)).any():
            raise OptionError(f"{self.name(int(is_range.argmax()))} has two limits; set one with lower or upper")
        lower, upper = amount.applied_to(self.lower), amount.applied_to(self.upper)
        return np.where(has_lower, lower, -np.inf), np.where(has_upper, upper, np.inf)

    def with_lower(self, amount: Amount) -> tuple[Reals, Reals]:
        return self._side(self.lower, "lower", amount), self.upper

    def with_upper(self, amount: Amount) -> tuple[Reals, Reals]:
        return self.lower, self._side(self.upper, "upper", amount)

    def with_fix(self, amount: Amount) -> tuple[Reals, Reals]:
        if amount.is_relative and (is_open := self.lower != self.upper).any():
            raise OptionError(f"{self.name(int(is_open.argmax()))} is not fixed, so it has no value to start from")
        values = amount.applied_to(self.lower)
        return values, values

    def _side(self, limits: Reals, side: str, amount: Amount) -> Reals:
        if amount.is_relative and np.isinf(limits).all():
            raise OptionError(f"{self.name(0)} has no {side} limit to start from")
        return amount.applied_to(limits)
