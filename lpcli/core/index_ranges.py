"""The indices of many members of a family, in a few words."""

import re
from collections.abc import Sequence

from lpcli.core.families import DIGITS

LISTED = 3  # values; more are given as the first and the last
WHOLE_MINUTE = re.compile(r"(?<= \d\d:\d\d):00$")  # the seconds of a time stamp
NUMBER = re.compile(r"\d{1,18}")


def index_ranges(subscripts: Sequence[str]) -> str:
    """What each position of the index runs over, as in "Cork|Lyon, 1..13". Not every combination need be there."""
    has_commas = any("," in subscript for subscript in subscripts)
    tuples = {tuple(part.strip(" _'\"") for part in each.split("," if has_commas else "_")) for each in subscripts}
    if len(set(map(len, tuples))) != 1:
        return _values(sorted(set(subscripts), key=_natural))
    text = ""
    for position in zip(*tuples, strict=True):
        values = sorted(set(position), key=_natural)
        is_label = len(values) == 1 and values[0].isalpha() and not has_commas  # as SKU is in SKU_017
        text += _values(values) + ("_" if is_label else ", ")
    return text.rstrip("_, ")


def _values(values: list[str]) -> str:
    values = [WHOLE_MINUTE.sub("", value) for value in values[:LISTED] + values[LISTED:][-1:]]
    if len(values) <= LISTED:
        return "|".join(values)
    first, last = values[0], values[-1]
    stem = first.rstrip(DIGITS)
    return f"{first}..{last.removeprefix(stem) if stem == last.rstrip(DIGITS) else last}"


def _natural(text: str) -> tuple[str, str]:
    """The key that puts week9 before week10."""
    return NUMBER.sub(lambda number: number[0].zfill(18), text), text
