"""Names that a format can hold, and new names that collide with none."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import count

from lpcli.core.model import Model
from lpcli.formats.decoding import plain

LONGEST_NAME = 255  # bytes: the limit of CPLEX, Gurobi and GLPK

_ROUND_BRACKETS = str.maketrans("[]", "()")


class Namer:
    """Hands out names that differ from those `taken` and from one another."""

    def __init__(self, taken: Iterable[str], longest: int = LONGEST_NAME) -> None:
        self._taken = set(taken)
        self._longest = longest
        self._numbers = count(2)  # one count for all names: cut to length, different wishes would meet again

    def fresh(self, wish: str) -> str:
        """The wish, cut to length and, if that is taken, ending in ~2, ~3, ..."""
        name = wish[: self._longest]
        while name in self._taken:
            ending = f"~{next(self._numbers)}"
            name = wish[: max(0, self._longest - len(ending))] + ending
        self._taken.add(name)
        return name


@dataclass(frozen=True)
class NameRules:
    format: str
    longest: int
    foreign: re.Pattern[str]  # a character that no name may hold
    reserved: Callable[[str], object]  # whether a name would be taken for something else

    def allow(self, name: str) -> bool:
        if not name.isprintable() or self.foreign.search(name) or self.reserved(name):
            return False
        spelling = name.encode()
        return 0 < len(spelling) <= self.longest and (name.isascii() or plain(spelling) == spelling)

    def nearest(self, name: str) -> str:
        """A likeness of the name in ASCII, which is allowed once it is cut to length."""
        letters = (each for each in unicodedata.normalize("NFKD", name) if not unicodedata.combining(each))
        likeness = self.foreign.sub("_", re.sub("[^!-~]", "_", "".join(letters)).translate(_ROUND_BRACKETS))
        is_allowed = likeness and not self.reserved(likeness) and not self.reserved(likeness[: self.longest])
        return likeness if is_allowed else f"_{likeness}"


def with_allowed_names(model: Model, rules: NameRules, notes: list[str]) -> Model:
    """The objective is named like a row, and yields to a row of the same name."""
    rows = _allowed("row", model.row_names, rules, notes)
    wish = model.objective_name or "obj"
    if not rules.allow(wish) or wish in rows:
        wish = Namer(rows, rules.longest).fresh(rules.nearest(wish))
    if model.objective_name not in ("", wish):
        notes.append(f"{rules.format} cannot hold the objective's name: {model.objective_name!r} is now {wish!r}")
    return model.replace(
        name="".join(each if each.isprintable() else "_" for each in " ".join(model.name.split())),
        objective_name=wish,
        row_names=rows,
        column_names=_allowed("column", model.column_names, rules, notes),
    )


def _allowed(kind: str, names: Sequence[str], rules: NameRules, notes: list[str]) -> Sequence[str]:
    refused = [name for name in names if not rules.allow(name)]
    if not refused:
        return names
    namer = Namer(names, rules.longest)
    new = {name: namer.fresh(rules.nearest(name)) for name in refused}
    notes.append(
        f"{rules.format} cannot hold {len(refused):,} of the {kind} names, so they are replaced "
        f"(first: {refused[0]!r} is now {new[refused[0]]!r})"
    )
    return [new.get(name, name) for name in names]
