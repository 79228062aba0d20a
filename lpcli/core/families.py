"""Families of rows or columns: a name without its index, and without a writer's decoration."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lpcli.numeric.arrays import Indices

DECORATED = re.compile(r"(?:c_[elu]|r_[lu])_(.+)_|(.+)#\d+", re.DOTALL)  # by Pyomo's writers; by linopy's
LAST_BRACKETS = re.compile(r"(.+?)_?[(\[{]([^(\[{]*)[)\]}]", re.DOTALL)  # capacity[Lyon,1]; PuLP's route_(1,_2)
BRACKETS = re.compile(r"[(\[{]([^)\]}]*)[)\]}]+")
SEPARATED_NUMBER = re.compile(r"(.+?)[_.\-](\d.*)", re.DOTALL)  # capacity_12, ship_3_Lyon
DIGITS = "0123456789"
NUMBERED = "#"  # the family of names that are only numbers


class SplitName(NamedTuple):
    family: str
    subscript: str


class Families:
    """`names` lists the families in the order of their first members. Member k belongs to `names[of[k]]`.

    Digits that end a name with nothing before them are an index only if another name has the same stem. So x1 and x2
    are the family x, while co2 is a family of its own.
    """

    def __init__(self, members: Sequence[str]) -> None:
        splits = [_split(undecorated(name)) for name in members]
        stems = Counter(family.rstrip(DIGITS) for family, subscript in splits if not subscript)
        self._splits = [split if split.subscript else _by_final_digits(split.family, stems) for split in splits]
        numbers: dict[str, int] = {}
        self.of: Indices = np.array([numbers.setdefault(family, len(numbers)) for family, _ in self._splits], np.int32)
        self.names, self._sizes = tuple(numbers), np.bincount(self.of)

    def grouped(self, members: Indices) -> dict[str, Indices]:
        """Some members by family. The families come in the model's order, and their members as given."""
        in_order = members[np.argsort(self.of[members], kind="stable")]
        groups = np.split(in_order, np.flatnonzero(np.diff(self.of[in_order])) + 1)
        return {self.names[self.of[group[0]]]: group for group in groups if len(group)}

    def size_of(self, member: int) -> int:
        """How many members its family has."""
        return int(self._sizes[self.of[member]])

    def subscripts(self, members: Indices) -> list[str]:
        """The indices in the members' names."""
        return [self._splits[k].subscript for k in members.tolist()]


def undecorated(name: str) -> str:
    """The name as the modeller gave it."""
    match = DECORATED.fullmatch(name)
    return match[1] or match[2] if match else name


def _split(name: str) -> SplitName:
    if (match := LAST_BRACKETS.fullmatch(name)) and not BRACKETS.search(match[1]):
        return SplitName(match[1], match[2])
    if (subscripts := BRACKETS.findall(name)) and (rest := BRACKETS.sub("", name)):  # a member of an indexed block
        return SplitName(rest, ",".join(subscripts))
    match = SEPARATED_NUMBER.fullmatch(name)
    return SplitName(match[1], match[2]) if match else SplitName(name, "")


def _by_final_digits(name: str, stems: Counter[str]) -> SplitName:
    stem = name.rstrip(DIGITS)
    return SplitName(stem or NUMBERED, name[len(stem) :]) if stems[stem] > 1 else SplitName(name, "")
