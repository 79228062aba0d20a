"""The rows or columns that a pattern stands for. A pattern is a name, a family, or either with * and ?."""

import re
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from lpcli.core.errors import OptionError
from lpcli.core.families import undecorated
from lpcli.core.model import Model
from lpcli.core.names import Names
from lpcli.numeric.arrays import Indices, indices, positions

Kind: TypeAlias = Literal["row", "column"]

ROWS_FIRST: tuple[Kind, ...] = ("row", "column")
COLUMNS_FIRST: tuple[Kind, ...] = ("column", "row")
WILDCARDS = {"*": ".*", "?": "."}
MOST_COMPARED = 2000  # names, in the search for the nearest: difflib takes some tens of microseconds for each


class Matched(NamedTuple):
    kind: Kind
    places: Indices


def matched(model: Model, pattern: object, kinds: tuple[Kind, ...], others: tuple[str, ...] = ()) -> Matched:
    """The matches among the first of these kinds that has any. `row:` or `column:` before the pattern picks the kind.

    Without a match, the error suggests the nearest name, which may also be one of the `others`.
    """
    if not isinstance(pattern, str):
        raise OptionError(f"a pattern is a name or a family, perhaps with * and ?, not {pattern!r}")
    tries = [(kind, pattern) for kind in kinds]
    tries += [(kind, pattern.removeprefix(f"{kind}:")) for kind in kinds if pattern.startswith(f"{kind}:")]
    for kind, text in tries:
        if len(places := matching(names_of(model, kind), text)):
            return Matched(kind, places)
    raise OptionError(f"no {' or '.join(kinds)} matches {pattern!r}{_hint(model, pattern, kinds, others)}")


def names_of(model: Model, kind: Kind) -> Names:
    return model.names_of_rows if kind == "row" else model.names_of_columns


def matching(names: Names, pattern: str) -> Indices:
    """A whole name stands for itself alone, even if it is also a family or has a * in it."""
    if pattern in names.positions:
        return indices(1, names.positions[pattern])
    fits = re.compile("".join(WILDCARDS.get(sign, re.escape(sign)) for sign in pattern), re.DOTALL).fullmatch
    by_family = np.array([bool(fits(family)) for family in names.families.names], np.bool_)[names.families.of]
    by_name = np.array([bool(fits(name) or fits(undecorated(name))) for name in names.all], np.bool_)
    return positions(by_family | by_name)


def _hint(model: Model, pattern: str, kinds: tuple[Kind, ...], others: tuple[str, ...]) -> str:
    from difflib import get_close_matches

    for kind in ROWS_FIRST:
        if kind not in kinds and len(matching(names_of(model, kind), pattern)):
            return f", though a {kind} does"
    candidates, pairs = list(others), set(pairwise(pattern))  # similar names share many pairs of neighbouring letters
    for names in (names_of(model, kind) for kind in kinds):
        candidates += names.families.names[:MOST_COMPARED]
        candidates += sorted(names.all, key=lambda name: -len(pairs.intersection(pairwise(name))))[:MOST_COMPARED]
    by_lower_case = {name.lower(): name for name in reversed(candidates)}
    nearest = get_close_matches(pattern.lower(), by_lower_case, n=1, cutoff=0.0)
    return f"; the nearest name is {by_lower_case[nearest[0]]!r}" if nearest else ""
