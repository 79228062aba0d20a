"""The names of a model's rows, or of its columns."""

import itertools
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from lpcli.core.errors import ModelError

if TYPE_CHECKING:
    from lpcli.core.families import Families

PREFIXES = {"row": "r", "column": "x"}


class Names:
    """The first ones may be given. The others are r0, r1, … or x0, x1, …, each with the next number from its position
    on that is free, and are spelled out only when someone asks.

    Nothing changes them, so the variants of a model share one such object.
    """

    def __init__(self, kind: str, count: int, given: tuple[str, ...] = ()) -> None:
        self.kind, self.count, self._given = kind, count, given

    @classmethod
    def checked(cls, kind: str, count: int, given: "Iterable[object] | Names | None") -> "Names":
        if given is None:
            return cls(kind, count)
        if isinstance(given, Names) and given.count == count:
            return given
        try:
            names = given.all if isinstance(given, Names) else tuple(map(str, given))
        except TypeError:
            raise ModelError(f"the {kind} names must be a sequence, not {given!r}") from None
        if len(names) != count:
            raise ModelError(f"there are {len(names)} {kind} names for {count} {kind}s")
        if len(set(names)) != count:
            raise ModelError(f"the {kind} name {Counter(names).most_common(1)[0][0]!r} is used twice")
        return cls(kind, count, names)

    @cached_property
    def all(self) -> tuple[str, ...]:
        given = self._given
        if len(given) == self.count:
            return given
        free = itertools.filterfalse(set(given).__contains__, self.numbered(len(given)))
        return given + tuple(itertools.islice(free, self.count - len(given)))

    @cached_property
    def positions(self) -> dict[str, int]:
        return {name: k for k, name in enumerate(self.all)}

    @cached_property
    def families(self) -> "Families":
        from lpcli.core.families import Families

        return Families(self.all)

    def equals(self, other: "Names") -> bool:
        return self.count == other.count and (self._given is other._given or self.all == other.all)

    def numbered(self, first: int) -> Iterator[str]:
        """The names for lines that are given none, from this number on."""
        return map(f"{PREFIXES[self.kind]}{{}}".format, itertools.count(first))

    def extended(self, count: int, given: tuple[str, ...]) -> "Names":
        """These names, followed by `count` more. The first of those may be given, and must then be free."""
        return Names(self.kind, self.count + count, self.all + given if given else self._given)

    def kept(self, is_kept: NDArray[np.bool_]) -> "Names":
        names = tuple(itertools.compress(self.all, is_kept.tolist()))
        return Names(self.kind, len(names), names)
