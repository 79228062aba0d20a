"""MPS basis (BAS) files, which list how a basis differs from "rows basic, columns at their lower bounds".

    XU column row    the column is basic, and the row's activity rests at its upper bound
    XL column row    the same, at its lower bound
    UL column        the column rests at its upper bound
    LL column        the column rests at its lower bound

CLP may add a value to each line, and writes BS for a column that rests between its bounds.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from lpcli.core.basis import slack_basis
from lpcli.core.errors import BasisError, ReadError
from lpcli.core.model import Model
from lpcli.core.states import AT_LOWER, AT_UPPER, BASIC
from lpcli.core.wording import printable
from lpcli.formats.text import decode, quote
from lpcli.formats.writers.blocks import elements
from lpcli.numeric.arrays import Codes

EXCHANGES = {"XU": AT_UPPER, "XL": AT_LOWER}  # the state of the row
RESTS = {"UL": AT_UPPER, "LL": AT_LOWER, "BS": AT_LOWER}  # the state of the column
NO_ROW = "_dummy_"  # CLP's filler for the second name, without which it overlooks the line

_BLANKS = re.compile(r"[ \t]+")
_UNWRITABLE = re.compile(r"[\n\r\ud800-\udfff]")  # a line break, or a lone surrogate, which UTF-8 cannot encode
_LAST_NUMBER = re.compile(r"[ \t]+[-+]?(\d+\.?\d*|\.\d+)([eEdD]?[-+]?\d+)?$")


def read_states(lines: Iterable[tuple[int, bytes]], model: Model, file: str) -> Codes:
    """Read the states from the numbered lines of a file."""
    reader = _MpsBasisReader(model)
    for number, line in lines:
        try:
            if reader.ends_with(decode(line).rstrip(" \t"), number):
                return reader.codes
        except BasisError as fault:
            raise ReadError(file, number, str(fault)) from None
    raise ReadError(file, None, "there is no ENDATA: the basis file is empty or cut off")


def as_lines(states: Codes, model: Model) -> Iterator[str]:
    title = printable(" ".join(model.name.split()))
    return chain([f"NAME          {title}".rstrip()], _entries(states, model), ["ENDATA"])


def _entries(codes: Codes, model: Model) -> Iterator[str]:
    rows = zip(_without_spaces(model.row_names), elements(codes[model.columns :]), strict=True)
    resting_rows = ((name, code) for name, code in rows if code != BASIC)
    for column, code in zip(_without_spaces(model.column_names), elements(codes), strict=False):
        if code == BASIC:
            row, side = next(resting_rows)
            yield _entry("XU" if side == AT_UPPER else "XL", column, row)
        elif code == AT_UPPER:
            yield _entry("UL", column, NO_ROW)


def _without_spaces(names: Sequence[str]) -> Sequence[str]:
    """The only form in which CLP knows them; but not if two names would become one."""
    if not any(" " in name for name in names):
        return names
    joined = [name.replace(" ", "") for name in names]
    return joined if len(set(joined)) == len(names) else names


def _entry(kind: str, column: str, row: str) -> str:
    """One line of the file, in the fixed columns 2, 5 and 15 where the names fit them."""
    for name in (column, row):
        if not name or name != name.strip(" \t") or _UNWRITABLE.search(name):
            raise BasisError(f"a basis file cannot hold the name {name!r}")
    return f" {kind} {column:<8}  {row}"


class _Names:
    """The variables of one kind. CLP drops the spaces from a name, so it is known in that form too."""

    def __init__(self, kind: str, names: Sequence[str], first: int) -> None:
        self.kind = kind
        self.index = {name.replace(" ", ""): k for k, name in enumerate(names, first)}
        self.index.update((name, k) for k, name in enumerate(names, first))


class _MpsBasisReader:
    def __init__(self, model: Model) -> None:
        self.codes = slack_basis(model.columns, model.rows)
        self._columns = _Names("column", model.column_names, 0)
        self._rows = _Names("row", model.row_names, model.columns)
        self._named_on: dict[int, int] = {}
        self._has_values = False

    def ends_with(self, line: str, number: int) -> bool:
        """Take in a line, and say whether it is the last."""
        kind, *rest = _BLANKS.split(line.lstrip(" \t"), maxsplit=1)
        fields = "".join(rest)
        if kind == "NAME":
            self._has_values = fields.endswith("VALUES")
        elif kind in EXCHANGES:
            column, row = self._pair(kind, fields)
            self._set(self._columns, column, BASIC, number)
            self._set(self._rows, row, EXCHANGES[kind], number)
        elif kind in RESTS:
            names = [text.removesuffix(NO_ROW).rstrip(" \t") for text in self._readings(fields)]
            column = next((name for name in names if name in self._columns.index), names[0])
            self._set(self._columns, column, RESTS[kind], number)
        elif kind and kind != "ENDATA" and not kind.startswith("*"):
            raise BasisError(f"a line of a basis file starts with XU, XL, UL or LL, not {quote(kind.encode())}")
        return kind == "ENDATA"

    def _readings(self, fields: str) -> tuple[str, str]:
        """Read the fields with and without a last number, which may be a value or a name. The likelier comes first."""
        shorter = _LAST_NUMBER.sub("", fields)
        return (shorter, fields) if self._has_values else (fields, shorter)

    def _pair(self, kind: str, fields: str) -> tuple[str, str]:
        """Names may hold spaces: cut where most names are known, and of such places at the widest gap."""
        pairs = [
            (text[: gap.start()], text[gap.end() :])
            for text in self._readings(fields)
            for gap in sorted(_BLANKS.finditer(text), key=lambda gap: -len(gap[0]))
        ]
        if not pairs:
            raise BasisError(f"{kind} takes a column and a row")
        return max(pairs, key=lambda pair: (pair[0] in self._columns.index) + (pair[1] in self._rows.index))

    def _set(self, names: _Names, name: str, state: int, number: int) -> None:
        variable = names.index.get(name)
        if variable is None:
            other = self._rows if names is self._columns else self._columns
            hint = f"that is a {other.kind}" if name in other.index else "is this the basis of another model?"
            raise BasisError(f"the model has no {names.kind} {quote(name.encode())}: {hint}")
        if (first := self._named_on.setdefault(variable, number)) != number:
            raise BasisError(f"the {names.kind} {quote(name.encode())} already has its state from line {first}")
        self.codes[variable] = state
