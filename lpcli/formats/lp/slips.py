"""Columns whose names are legal, but were probably meant as something else: `y;`, `x/2`, `x,y`, or `X` for `x`."""

import re
import string
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import compress

from lpcli.formats.text import quote

# The characters that are no part of a word: punctuation, currency and mathematical signs, powers and fractions.
# Those beyond ASCII make a pattern slow to compile, so they are left out where no name has one.
ASCII_MARKS = r"\x00-/:-@\[-^`{-\x7f"
OTHER_MARKS = (
    r"\xa1-\xa9\xab-\xb4\xb6-\xb9\xbb-\xbf×÷\u2010-\u207f\u20a0-\u20cf\u2150-\u215e\u2190-\u22ff"
    r"\u3001\u3002\uff01-\uff0f\uff1a-\uff20\uffe0-\uffe6"
)
INDEX = r"\([^()\n]*+\)|\[[^\[\]\n]*+\]|\{[^{}\n]*+\}"
WORD_CHARACTERS = f"{string.ascii_letters}{string.digits}_\n".encode()
SUFFIX_CHARACTERS = f"{string.digits}'′"
COEFFICIENT = r"^[\d.]+[*×·]?"

# What a name may hold, and what to write if that was meant as arithmetic. The first that fits is shown.
ADVICE = {
    r"^//": "a comment begins with '\\' or '// '",
    r"[;,.]$": "no punctuation ends an expression",
    r"[/÷¼-¾\u2150-\u215e]": "a coefficient is a decimal number before its variable, as in '0.5 x'",
    r"[²³\u2070-\u2079]": "powers are not supported",
    r"[,;&]": "each variable needs a row or bound of its own",
    r"[$¢-¥\u20a0-\u20cf%]": "a coefficient is a plain number, without a unit",
    r"[×·⋅]": "a coefficient stands before its variable, as in '2 x'",
    r"[()]": "brackets are not multiplied out",
    r"": "punctuation that touches a name is part of it",
}

Slip = tuple[int, str]  # a column, and what was probably meant


def typing_slips(names: Sequence[str], occurs_once: Sequence[bool]) -> list[Slip]:
    """Find the names that look like typing slips, in the order of the columns."""
    finders = (_case_slips, _suffix_slips, _punctuation_slips)
    return sorted(dict(slip for find in finders for slip in find(names, occurs_once)).items())


def unspaced_terms(names: Sequence[str], occurs_once: Sequence[bool], writer: str) -> list[Slip]:
    """Names such as `3x`, `x+y` and `cap:x`, which someone has added to a file that this program wrote."""
    known = set(names) if any(occurs_once) else set()
    advice = f"under {writer}'s header comment, labels, numbers and operators need spaces around them"
    return [
        (column, advice)
        for column, name in enumerate(names)
        if occurs_once[column] and not name.isidentifier() and _is_expression(name, known.__contains__)
    ]


def _is_expression(name: str, is_column: Callable[[str], bool]) -> bool:
    variables = [re.sub(COEFFICIENT, "", term) for term in re.split("[+-]", name.split(":", 1)[-1]) if term]
    return variables != [name] and all(map(is_column, variables))


def _punctuation_slips(names: Sequence[str], occurs_once: Sequence[bool]) -> Iterator[Slip]:
    lines = "\n".join(("", *names, ""))
    if not lines.encode().translate(None, WORD_CHARACTERS):
        return
    ordinary = _ordinary_name(ASCII_MARKS if lines.isascii() else ASCII_MARKS + OTHER_MARKS)
    unusual = re.findall(rf"\n(?!{ordinary}\n)([^\n]+)", lines)
    columns = {name: column for column, name in enumerate(names)} if unusual else {}
    for name in unusual:
        parts, column = re.findall(ordinary, name.strip("'")), columns[name]
        meant = [part for part in parts if part in columns]
        only_columns = bool(parts) and len(meant) == len(parts)
        if only_columns or name.startswith("//") or (occurs_once[column] and (meant or not parts)):
            yield column, _advice(name, meant)


def _ordinary_name(marks: str) -> str:
    """The pattern of a name as people and programs build one: x_1, x(1,a), x[1], plan.x, x#2 or x'."""
    return rf"[^{marks}0-9][^{marks}]*+(?:(?:{INDEX}|[.#~@][^{marks}]|['′])[^{marks}]*+)*+"


def _advice(name: str, meant: list[str]) -> str:
    advice = next(advice for mark, advice in ADVICE.items() if re.search(mark, name))
    return f"if you meant {' and '.join(quote(part.encode()) for part in meant[:2])}, {advice}" if meant else advice


def _suffix_slips(names: Sequence[str], occurs_once: Sequence[bool]) -> Iterator[Slip]:
    """`x2` or `x'` beside `x`, unless it is one of a series."""
    stems = {name.rstrip(SUFFIX_CHARACTERS) for name in compress(names, occurs_once) if name[-1] in SUFFIX_CHARACTERS}
    meant = stems.intersection(names) if stems else stems
    if not meant:
        return
    all_stems = [name.rstrip(SUFFIX_CHARACTERS) for name in names]
    series = Counter(all_stems)
    for column, stem in enumerate(all_stems):
        if stem in meant and series[stem] == 2 and stem != names[column]:
            yield column, f"it occurs once, and differs from {quote(stem.encode())} only in its ending"


def _case_slips(names: Sequence[str], occurs_once: Sequence[bool]) -> Iterator[Slip]:
    if not any(occurs_once):
        return
    lines = "\n".join(names)
    lower_case = lines.lower()
    if lines in (lower_case, lines.upper()):
        return
    keys = lower_case.split("\n")
    if len(set(keys)) == len(keys):
        return
    usual: dict[str, int] = {}
    for column, key in enumerate(keys):
        if key not in usual or (occurs_once[usual[key]] and not occurs_once[column]):
            usual[key] = column
    for column, key in enumerate(keys):
        if occurs_once[column] and usual[key] != column:
            yield column, f"it occurs once, and differs from {quote(names[usual[key]].encode())} only in case"
